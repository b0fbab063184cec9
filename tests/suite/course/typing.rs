//! Each language's typing rules, on the programs in `programs/course`.

#[test]
fn each_program_matches_its_snapshot() {
    crate::support::assert_snapshots("course");
}
