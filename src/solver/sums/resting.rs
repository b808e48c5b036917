//! The resting book of Eq. (4), after it has diffused and been cancelled for a while.

use crate::math::quadrature::gauss;
use crate::math::special::{erf, erfc, erfcx};

/// The closed form is a difference of terms that are 1/(γ · shift) times itself. Below this product
/// a quadrature keeps more digits, since the steepness is then all but constant.
const LEAST_BEND: f64 = 1e-5; // Tests pass at 1/16 of this, and fail at 1/1,024.

/// What a book that rested about 0 lacks at x, against one that rested about `shift`; and its
/// steepness there, which began as `exp(−γ|x|)`.
pub fn shifted(gamma: f64, x: f64, shift: f64, time: f64) -> (f64, f64) {
    let (depth, steepness) = diffused(gamma, x, time);
    let lack = if gamma * shift.abs() < LEAST_BEND {
        gauss(|centre| diffused(gamma, x - centre, time).1, 0.0, shift)
    } else if x == shift {
        depth
    } else {
        depth - diffused(gamma, x - shift, time).0
    };
    (lack, steepness)
}

/// The density of asks at x, and its slope.
fn diffused(gamma: f64, x: f64, time: f64) -> (f64, f64) {
    let (decay, z) = (gamma * time.sqrt(), 0.5 * x.abs() / time.sqrt());
    let bell = (-decay * decay - z * z).exp();
    let near = if decay > z {
        bell * erfcx(decay - z)
    } else {
        (-2.0 * decay * z).exp() * erfc(decay - z)
    };
    let far = bell * erfcx(decay + z);
    let depth = ((-decay * decay).exp() * erf(z) - 0.5 * (near - far)) / gamma;
    (depth.copysign(x), 0.5 * (near + far))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::quadrature::integrate;

    #[test]
    fn the_lack_is_the_integral_of_the_steepness() {
        for (gamma, time) in [(1e-7, 1.0), (1e-3, 1.0), (1.0, 1e-4), (1.0, 1.0), (30.0, 0.01)] {
            for (x, shift) in [(0.3, 0.3), (-2.0, -2.0), (0.5, 4.0), (1e-6, 1e-6), (-1.0, 0.1)] {
                let steepness = |centre: f64| diffused(gamma, x - centre, time).1;
                let exact = integrate(steepness, &crate::math::grid::linear(0.0, shift, 50), 1e-13);
                let miss = shifted(gamma, x, shift, time).0 - exact;
                assert!(miss.abs() < 1e-9 * shift.abs(), "{miss} at {gamma} {time} {x} {shift}");
            }
        }
    }
}
