use crate::support::assert_close;

#[test]
fn each_claim_computes_to_its_derived_value() {
    for claim in llob::facts::claims() {
        let computed = (claim.compute)().unwrap();
        assert_close(computed, claim.derived, claim.within, claim.id);
        assert_eq!(claim.holds(computed), claim.paper == claim.derived, "{}", claim.id);
    }
}
