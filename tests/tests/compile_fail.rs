//! Each fault as a user sees it. `TRYBUILD=overwrite` rewrites the snapshots in `ui/`.

#[test]
fn faults_are_explained() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
