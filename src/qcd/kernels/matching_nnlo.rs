//! Unpolarised flavour matching at second order, exact and for a pole mass: Buza, Matiounine, Smith
//! and van Neerven, hep-ph/9612398. Their logarithm is ln(m²/μ²) = -lm.

use super::polylog::{Polylogs, ZETA2, ZETA3};
use super::unpolarized_lo::{pgq, pqg, pqg_crossed, rgg};
use super::{CA, CF, Fraction, Kernel, MatchingKernels, TF};

pub(super) fn matching(lm: f64) -> MatchingKernels {
    MatchingKernels {
        nsp: ns(lm),
        nsm: ns(lm),
        hq: hq(lm),
        hg: hg(lm),
        gq: gq(lm),
        gg: gg(lm),
        ..Default::default()
    }
}

/// c0 + lm c1 + lm² c2. Most theories match at the mass, where only the constant is needed.
#[inline]
fn sum_logarithms([c0, c1, c2]: [f64; 3], lm: f64) -> f64 {
    if lm == 0.0 { c0 } else { c0 + lm * (c1 + lm * c2) }
}

/// A_qq,H^NS, eq. (B.4).
#[rustfmt::skip]
fn ns(lm: f64) -> Kernel {
    let regular = move |f: &Fraction| {
        let Fraction { x, xb, l0, .. } = *f;
        let c0 = CF*TF*(
            (1.0 + x.powi(2))/xb*(2.0/3.0*l0 + 20.0/9.0)*l0 + 8.0/3.0*xb*l0
            + (44.0 - 268.0*x)/27.0
        );
        let c1 = CF*TF*((88.0*x - 8.0)/9.0 - 8.0/3.0*(1.0 + x.powi(2))/xb*l0);
        let c2 = -4.0/3.0*CF*TF*(1.0 + x);
        sum_logarithms([c0, c1, c2], lm)
    };
    let plus = [224.0/27.0*CF*TF, -80.0/9.0*CF*TF, 8.0/3.0*CF*TF];
    let delta = [
        CF*TF*(73.0/18.0 + 40.0/9.0*ZETA2 - 8.0/3.0*ZETA3),
        -CF*TF*(2.0/3.0 + 16.0/3.0*ZETA2),
        2.0*CF*TF,
    ];
    Kernel::new(regular, sum_logarithms(plus, lm), sum_logarithms(delta, lm))
}

/// A_Hq^PS, eq. (B.1).
#[rustfmt::skip]
fn hq(lm: f64) -> Kernel {
    Kernel::ordinary(move |f| {
        let Fraction { x, l0, .. } = *f;
        let at_xb = Polylogs::at_xb(f);
        let c0 = CF*TF*(
            (1.0 + x)*(32.0*at_xb.s12 + 16.0*l0*(at_xb.li2 - ZETA2) - 4.0/3.0*l0.powi(3))
            + 8.0*rps(f)*(at_xb.li2 - ZETA2) + (2.0 + 10.0*x + 16.0/3.0*x.powi(2))*l0.powi(2)
            - (56.0/3.0 + 88.0/3.0*x + 448.0/9.0*x.powi(2))*l0 - 448.0/(27.0*x) - 4.0/3.0
            - 124.0/3.0*x + 1600.0/27.0*x.powi(2)
        );
        let c1 = 8.0*CF*TF*(
            20.0/(9.0*x) - 2.0 + 6.0*x - 56.0/9.0*x.powi(2) + (1.0 + 5.0*x + 8.0/3.0*x.powi(2))*l0
            - (1.0 + x)*l0.powi(2)
        );
        let c2 = -4.0*CF*TF*(rps(f) + 2.0*(1.0 + x)*l0);
        sum_logarithms([c0, c1, c2], lm)
    })
}

/// A_Hg, eq. (B.3).
#[rustfmt::skip]
fn hg(lm: f64) -> Kernel {
    Kernel::ordinary(move |f| {
        let Fraction { x, xb, l0, l1 } = *f;
        let lp = x.ln_1p();
        let (at_xb, at_minus_x) = (Polylogs::at_xb(f), Polylogs::at_minus_x(f));
        let c0_cf = pqg(f)*(
            8.0*ZETA3 + 8.0*at_xb.li3 - 24.0*at_xb.s12 - 8.0*(l0 + l1)*at_xb.li2 + 8.0*ZETA2*l0
            + 2.0/3.0*l0.powi(3) - 4.0*l0*l1.powi(2) + 4.0/3.0*l1.powi(3)
        )
        + x.powi(2)*(32.0*at_xb.s12 + 16.0*l0*(at_xb.li2 - ZETA2) + 4.0/3.0*l0.powi(3))
        + (64.0*x.powi(2) - 96.0*x - 4.0)*at_xb.li2 + (48.0*x - 40.0*x.powi(2) - 4.0)*ZETA2
        + (20.0*x.powi(2) - 12.0*x - 1.0)*l0.powi(2) + (24.0*x.powi(2) - 48.0*x - 8.0)*l0*l1
        + (4.0 + 8.0*x - 12.0*x.powi(2))*l1.powi(2) - (16.0 + 18.0*x + 48.0*x.powi(2))*l0
        + (48.0*x.powi(2) - 52.0*x)*l1 + 26.0 - 82.0*x + 80.0*x.powi(2);

        let c0_ca = pqg(f)*(8.0*l1*at_xb.li2 - 8.0*at_xb.li3 - 4.0/3.0*l1.powi(3))
        + pqg_crossed(f)*(
            8.0*(l0 - 2.0*lp)*at_minus_x.li2 - 8.0*at_minus_x.li3 - 16.0*at_minus_x.s12
            + 4.0*lp*(l0.powi(2) - 2.0*l0*lp - 2.0*ZETA2)
        )
        + 16.0*(1.0 + 4.0*x)*(2.0*at_xb.s12 + l0*(at_xb.li2 - ZETA2))
        - 4.0/3.0*(1.0 + 2.0*x)*l0.powi(3) + (8.0 - 32.0*x + 16.0*x.powi(2))*ZETA3
        + 16.0*x*(1.0 + x)*(at_minus_x.li2 + l0*lp)
        + (32.0/(3.0*x) + 12.0 + 64.0*x - 272.0/3.0*x.powi(2))*at_xb.li2
        - (32.0/(3.0*x) + 12.0 + 48.0*x - 260.0/3.0*x.powi(2))*ZETA2
        + (2.0 + 8.0*x + 46.0/3.0*x.powi(2))*l0.powi(2) - 4.0*x.powi(2)*l0*l1
        + (10.0*x.powi(2) - 8.0*x - 2.0)*l1.powi(2)
        - (56.0/3.0 + 172.0/3.0*x + 1600.0/9.0*x.powi(2))*l0 + (4.0 + 16.0*x*xb)*l1 - 448.0/(27.0*x)
        - 4.0/3.0 - 628.0/3.0*x + 6352.0/27.0*x.powi(2);

        let c1 = CF*TF*(
            8.0*pqg(f)*(l1.powi(2) - 2.0*l0*l1 - 2.0*ZETA2)
            + (4.0 - 8.0*x + 16.0*x.powi(2))*l0.powi(2) + 32.0*x*xb*l1
            + (12.0 - 16.0*x + 32.0*x.powi(2))*l0 + 56.0 - 116.0*x + 80.0*x.powi(2)
        )
        + CA*TF*(
            -16.0*pqg_crossed(f)*(at_minus_x.li2 + l0*lp) - 8.0*pqg(f)*l1.powi(2)
            - (8.0 + 16.0*x)*l0.powi(2) - 32.0*x*(ZETA2 + xb*l1)
            + (8.0 + 64.0*x + 352.0/3.0*x.powi(2))*l0 + 160.0/(9.0*x) - 16.0 + 200.0*x
            - 1744.0/9.0*x.powi(2)
        );

        let c2 = CF*TF*(8.0*pqg(f)*l1 - (4.0 - 8.0*x + 16.0*x.powi(2))*l0 + 8.0*x - 2.0)
        + CA*TF*(
            -8.0*pqg(f)*l1 - (8.0 + 32.0*x)*l0 - 16.0/(3.0*x) - 4.0 - 32.0*x + 124.0/3.0*x.powi(2)
        )
        - 16.0/3.0*TF*TF*pqg(f);
        sum_logarithms([TF*(CF*c0_cf + CA*c0_ca), c1, c2], lm)
    })
}

/// A_gq,H, eq. (B.5).
#[rustfmt::skip]
fn gq(lm: f64) -> Kernel {
    Kernel::ordinary(move |f| {
        let Fraction { x, xb, l1, .. } = *f;
        let c0 = CF*TF*(
            4.0/3.0*pgq(f)*l1.powi(2) + 16.0/9.0*(5.0*xb/x + 4.0*x)*l1
            + (448.0*xb/x + 344.0*x)/27.0
        );
        let c1 = -CF*TF*(16.0/3.0*pgq(f)*l1 + 32.0/9.0*(5.0*xb/x + 4.0*x));
        let c2 = 8.0/3.0*CF*TF*pgq(f);
        sum_logarithms([c0, c1, c2], lm)
    })
}

/// A_gg,H, eq. (B.7).
#[rustfmt::skip]
fn gg(lm: f64) -> Kernel {
    let regular = move |f: &Fraction| {
        let Fraction { x, l0, l1, .. } = *f;
        let c0 = CF*TF*(
            -8.0/x + 80.0 - 48.0*x - 24.0*x.powi(2) + (32.0 + 48.0*x)*l0
            + (6.0 + 10.0*x)*l0.powi(2) + 4.0/3.0*(1.0 + x)*l0.powi(3)
        )
        + CA*TF*(
            (556.0/x - 628.0 + 548.0*x - 700.0*x.powi(2))/27.0 + (52.0 + 88.0*x)/9.0*l0
            + 4.0/3.0*(1.0 + x)*l0.powi(2) - 4.0/3.0*x*l1
        );
        let c1 = CF*TF*(
            16.0/(3.0*x) - 64.0 + 32.0*x + 80.0/3.0*x.powi(2) - (24.0 + 40.0*x)*l0
            - 8.0*(1.0 + x)*l0.powi(2)
        )
        + CA*TF*((232.0 - 184.0/x - 152.0*x + 184.0*x.powi(2))/9.0 - 16.0/3.0*(1.0 + x)*l0);
        let c2 = 4.0*CF*TF*(rps(f) + 2.0*(1.0 + x)*l0) + 8.0/3.0*CA*TF*rgg(f);
        sum_logarithms([c0, c1, c2], lm)
    };
    let plus = [224.0/27.0*CA*TF, -80.0/9.0*CA*TF, 8.0/3.0*CA*TF];
    let delta = [TF*(10.0/9.0*CA - 15.0*CF), -TF*(4.0*CF + 16.0/3.0*CA), 16.0/9.0*TF*TF];
    Kernel::new(regular, sum_logarithms(plus, lm), sum_logarithms(delta, lm))
}

/// The rational part of the convolution of p_qg with p_gq.
fn rps(f: &Fraction) -> f64 {
    4.0 / (3.0 * f.x) + 1.0 - f.x - 4.0 / 3.0 * f.x.powi(2)
}
