//! Published sets against values from LHAPDF 6.5.3.

use std::collections::BTreeMap;
use std::path::PathBuf;

use super::load_from;

#[test]
#[ignore = "needs CHEBDPD_TEST_SETS: a folder with sets, expected.csv and alphas.csv"]
fn published_sets_equal_lhapdf() {
    let folder = [PathBuf::from(std::env::var_os("CHEBDPD_TEST_SETS").expect("CHEBDPD_TEST_SETS"))];
    for file in ["expected.csv", "alphas.csv"] {
        let mut members = BTreeMap::new();
        for row in std::fs::read_to_string(folder[0].join(file)).unwrap().lines().skip(1) {
            let (set, numbers) = row.split_once(',').unwrap();
            let load = || load_from(&folder, set, 0).unwrap();
            let member = members.entry(set.to_owned()).or_insert_with(load);
            let numbers: Vec<f64> = numbers.split(',').map(|n| n.parse().unwrap()).collect();
            let (found, expected) = match numbers[..] {
                [pid, x, q, xf] => (member.xf(pid as i32, x, q).unwrap(), xf),
                [q, alphas] => (member.tabulated_alphas(q).unwrap().unwrap(), alphas),
                _ => panic!("{file}: {row}"),
            };
            assert!((found - expected).abs() <= 1e-12 * expected.abs() + 1e-15, "{row}: {found}");
        }
        assert_eq!(members.len(), 5);
        for (set, member) in members {
            let stated = |key| member.metadata(key).unwrap().parse::<f64>().unwrap();
            let physics = member.physics();
            assert_eq!(
                physics.thresholds.unwrap(),
                [stated("MCharm"), stated("MBottom"), f64::INFINITY]
            );
            assert!((physics.coupling.unwrap().alphas - stated("AlphaS_MZ")).abs() < 1e-5, "{set}");
            assert!(member.xf(21, stated("XMin"), stated("QMin")).is_ok(), "{set}");
            assert!(member.xf(21, stated("XMax"), stated("QMax")).is_ok(), "{set}");
        }
    }
}
