use crate::support::assert_close;
use llob::facts::Verdict;

#[test]
fn each_claim_computes_to_its_derived_value() {
    for claim in llob::facts::claims() {
        let computed = (claim.compute)().unwrap();
        assert_close(computed, claim.derived, claim.within, claim.id);
        assert_eq!(claim.holds(computed), claim.paper == claim.derived, "{}", claim.id);
    }
}

#[test]
fn the_paper_is_blamed_only_for_a_value_that_our_derivation_explains() {
    for claim in llob::facts::claims() {
        let ours = if claim.paper == claim.derived { Verdict::Holds } else { Verdict::Corrected };
        assert_eq!(
            [claim.paper, claim.derived].map(|value| claim.verdict(value)),
            [Verdict::Holds, ours]
        );
        for stray in [f64::NAN, claim.paper + claim.derived + 1e4] {
            assert_eq!(claim.verdict(stray), Verdict::Unexplained, "{}", claim.id);
        }
    }
}
