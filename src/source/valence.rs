//! The product form with valence counting (Gaunt and Stirling, arXiv:0910.4347). Of N valence
//! quarks, N - 1 remain once one is taken. With v = f_q - f_qbar,
//!
//! F_qq = G(y) rho(x1, x2) [f_q(x1) f_q(x2) - v(x1) v(x2)/N]

use serde::{Deserialize, Serialize};

use super::product::Product;
use crate::compute::{MapEach, Matrix};
use crate::qcd::Parton;

/// The proton's valence quarks and their numbers.
pub const VALENCE: [(Parton, f64); 2] = [(Parton::Up, 2.0), (Parton::Down, 1.0)];

/// A product that counts them. Only the name of its term tells so in a file.
#[derive(Serialize, Deserialize)]
#[serde(from = "Product")]
pub struct Valence(pub Product);

impl From<Product> for Valence {
    fn from(mut product: Product) -> Self {
        product.counts_valence = true;
        Self(product)
    }
}

/// Corrects the first `points` values in the product's rows for these `pairs`.
pub fn count_valence(pairs: &[[Parton; 2]], points: usize, rows: &mut Matrix) {
    let row = |pair| pairs.iter().position(|&p| p == pair).expect("u and d are active");
    for (q, number) in VALENCE {
        let [qq, qa, aq, aa] = [[q, q], [q, q.anti()], [q.anti(), q], [q.anti(); 2]].map_each(row);
        for mut f in rows.columns_mut().into_iter().take(points) {
            // Written out in sea terms, so that no digits cancel where the sea is small.
            let with_sea = f[qa] + f[aq] - f[aa];
            f[qq] = with_sea + (1.0 - 1.0 / number) * (f[qq] - with_sea);
        }
    }
}
