//! Unpolarised flavour matching at second order, exact and for a pole mass: Buza, Matiounine, Smith
//! and van Neerven, hep-ph/9612398. Their logarithm is ln(m²/μ²) = -lm.

use super::polylog::{Polylogs, ZETA2, ZETA3};
use super::unpolarized_lo::{pgq, pqg, pqg_crossed, rgg};
use super::{CA, CF, Fraction, Kernel, MatchingKernels, TF};

pub(super) fn matching(lm: f64) -> MatchingKernels {
    MatchingKernels {
        nsp: sum_logarithms([ns0(), ns1(), ns2()], lm),
        nsm: sum_logarithms([ns0(), ns1(), ns2()], lm),
        hq: sum_logarithms([hq0(), hq1(), hq2()], lm),
        hg: sum_logarithms([hg0(), hg1(), hg2()], lm),
        gq: sum_logarithms([gq0(), gq1(), gq2()], lm),
        gg: sum_logarithms([gg0(), gg1(), gg2()], lm),
        ..MatchingKernels::zero()
    }
}

/// k0 + lm k1 + lm² k2.
fn sum_logarithms([k0, k1, k2]: [Kernel; 3], lm: f64) -> Kernel {
    if lm == 0.0 {
        return k0;
    }
    let sum = move |c0: f64, c1: f64, c2: f64| c0 + lm * (c1 + lm * c2);
    Kernel::new(
        move |f| sum((k0.regular)(f), (k1.regular)(f), (k2.regular)(f)),
        sum(k0.plus, k1.plus, k2.plus),
        sum(k0.delta, k1.delta, k2.delta),
    )
}

/// A_qq,H^NS, eq. (B.4): the constant.
#[rustfmt::skip]
fn ns0() -> Kernel {
    let regular = |f: &Fraction| {
        let Fraction { x, xb, l0, .. } = *f;
        CF*TF*(
            (1.0 + x.powi(2))/xb*(2.0/3.0*l0 + 20.0/9.0)*l0 + 8.0/3.0*xb*l0
            + (44.0 - 268.0*x)/27.0
        )
    };
    let plus = 224.0/27.0*CF*TF;
    let delta = CF*TF*(73.0/18.0 + 40.0/9.0*ZETA2 - 8.0/3.0*ZETA3);
    Kernel::new(regular, plus, delta)
}

/// A_qq,H^NS: the coefficient of lm.
#[rustfmt::skip]
fn ns1() -> Kernel {
    let regular = |f: &Fraction| {
        let Fraction { x, xb, l0, .. } = *f;
        CF*TF*((88.0*x - 8.0)/9.0 - 8.0/3.0*(1.0 + x.powi(2))/xb*l0)
    };
    let plus = -80.0/9.0*CF*TF;
    let delta = -CF*TF*(2.0/3.0 + 16.0/3.0*ZETA2);
    Kernel::new(regular, plus, delta)
}

/// A_qq,H^NS: the coefficient of lm².
#[rustfmt::skip]
fn ns2() -> Kernel {
    let regular = |f: &Fraction| -4.0/3.0*CF*TF*(1.0 + f.x);
    let plus = 8.0/3.0*CF*TF;
    let delta = 2.0*CF*TF;
    Kernel::new(regular, plus, delta)
}

/// A_Hq^PS, eq. (B.1): the constant.
#[rustfmt::skip]
fn hq0() -> Kernel {
    Kernel::ordinary(|f| {
        let Fraction { x, l0, .. } = *f;
        let at_xb = Polylogs::at_xb(f);
        CF*TF*(
            (1.0 + x)*(32.0*at_xb.s12 + 16.0*l0*(at_xb.li2 - ZETA2) - 4.0/3.0*l0.powi(3))
            + 8.0*rps(f)*(at_xb.li2 - ZETA2) + (2.0 + 10.0*x + 16.0/3.0*x.powi(2))*l0.powi(2)
            - (56.0/3.0 + 88.0/3.0*x + 448.0/9.0*x.powi(2))*l0 - 448.0/(27.0*x) - 4.0/3.0
            - 124.0/3.0*x + 1600.0/27.0*x.powi(2)
        )
    })
}

/// A_Hq^PS: the coefficient of lm.
#[rustfmt::skip]
fn hq1() -> Kernel {
    Kernel::ordinary(|f| {
        let Fraction { x, l0, .. } = *f;
        8.0*CF*TF*(
            20.0/(9.0*x) - 2.0 + 6.0*x - 56.0/9.0*x.powi(2) + (1.0 + 5.0*x + 8.0/3.0*x.powi(2))*l0
            - (1.0 + x)*l0.powi(2)
        )
    })
}

/// A_Hq^PS: the coefficient of lm².
#[rustfmt::skip]
fn hq2() -> Kernel {
    Kernel::ordinary(|f| -4.0*CF*TF*(rps(f) + 2.0*(1.0 + f.x)*f.l0))
}

/// A_Hg, eq. (B.3): the constant.
fn hg0() -> Kernel {
    Kernel::ordinary(|f| {
        let at_xb = Polylogs::at_xb(f);
        TF * (CF * hg0_cf(f, &at_xb) + CA * hg0_ca(f, &at_xb))
    })
}

/// The C_F T_F part of [`hg0`].
#[rustfmt::skip]
fn hg0_cf(f: &Fraction, at_xb: &Polylogs) -> f64 {
    let Fraction { x, l0, l1, .. } = *f;
    pqg(f)*(
        8.0*ZETA3 + 8.0*at_xb.li3 - 24.0*at_xb.s12 - 8.0*(l0 + l1)*at_xb.li2 + 8.0*ZETA2*l0
        + 2.0/3.0*l0.powi(3) - 4.0*l0*l1.powi(2) + 4.0/3.0*l1.powi(3)
    )
    + x.powi(2)*(32.0*at_xb.s12 + 16.0*l0*(at_xb.li2 - ZETA2) + 4.0/3.0*l0.powi(3))
    + (64.0*x.powi(2) - 96.0*x - 4.0)*at_xb.li2 + (48.0*x - 40.0*x.powi(2) - 4.0)*ZETA2
    + (20.0*x.powi(2) - 12.0*x - 1.0)*l0.powi(2) + (24.0*x.powi(2) - 48.0*x - 8.0)*l0*l1
    + (4.0 + 8.0*x - 12.0*x.powi(2))*l1.powi(2) - (16.0 + 18.0*x + 48.0*x.powi(2))*l0
    + (48.0*x.powi(2) - 52.0*x)*l1 + 26.0 - 82.0*x + 80.0*x.powi(2)
}

/// The C_A T_F part of [`hg0`].
#[rustfmt::skip]
fn hg0_ca(f: &Fraction, at_xb: &Polylogs) -> f64 {
    let Fraction { x, xb, l0, l1 } = *f;
    let lp = x.ln_1p();
    let at_minus_x = Polylogs::at_minus_x(f);
    pqg(f)*(8.0*l1*at_xb.li2 - 8.0*at_xb.li3 - 4.0/3.0*l1.powi(3))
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
    - 4.0/3.0 - 628.0/3.0*x + 6352.0/27.0*x.powi(2)
}

/// A_Hg: the coefficient of lm.
#[rustfmt::skip]
fn hg1() -> Kernel {
    Kernel::ordinary(|f| {
        let Fraction { x, xb, l0, l1 } = *f;
        let lp = x.ln_1p();
        let at_minus_x = Polylogs::at_minus_x(f);
        CF*TF*(
            8.0*pqg(f)*(l1.powi(2) - 2.0*l0*l1 - 2.0*ZETA2)
            + (4.0 - 8.0*x + 16.0*x.powi(2))*l0.powi(2) + 32.0*x*xb*l1
            + (12.0 - 16.0*x + 32.0*x.powi(2))*l0 + 56.0 - 116.0*x + 80.0*x.powi(2)
        )
        + CA*TF*(
            -16.0*pqg_crossed(f)*(at_minus_x.li2 + l0*lp) - 8.0*pqg(f)*l1.powi(2)
            - (8.0 + 16.0*x)*l0.powi(2) - 32.0*x*(ZETA2 + xb*l1)
            + (8.0 + 64.0*x + 352.0/3.0*x.powi(2))*l0 + 160.0/(9.0*x) - 16.0 + 200.0*x
            - 1744.0/9.0*x.powi(2)
        )
    })
}

/// A_Hg: the coefficient of lm².
#[rustfmt::skip]
fn hg2() -> Kernel {
    Kernel::ordinary(|f| {
        let Fraction { x, l0, l1, .. } = *f;
        CF*TF*(8.0*pqg(f)*l1 - (4.0 - 8.0*x + 16.0*x.powi(2))*l0 + 8.0*x - 2.0)
        + CA*TF*(
            -8.0*pqg(f)*l1 - (8.0 + 32.0*x)*l0 - 16.0/(3.0*x) - 4.0 - 32.0*x + 124.0/3.0*x.powi(2)
        )
        - 16.0/3.0*TF*TF*pqg(f)
    })
}

/// A_gq,H, eq. (B.5): the constant.
#[rustfmt::skip]
fn gq0() -> Kernel {
    Kernel::ordinary(|f| {
        let Fraction { x, xb, l1, .. } = *f;
        CF*TF*(
            4.0/3.0*pgq(f)*l1.powi(2) + 16.0/9.0*(5.0*xb/x + 4.0*x)*l1
            + (448.0*xb/x + 344.0*x)/27.0
        )
    })
}

/// A_gq,H: the coefficient of lm.
#[rustfmt::skip]
fn gq1() -> Kernel {
    Kernel::ordinary(|f| {
        let Fraction { x, xb, l1, .. } = *f;
        -CF*TF*(16.0/3.0*pgq(f)*l1 + 32.0/9.0*(5.0*xb/x + 4.0*x))
    })
}

/// A_gq,H: the coefficient of lm².
#[rustfmt::skip]
fn gq2() -> Kernel {
    Kernel::ordinary(|f| 8.0/3.0*CF*TF*pgq(f))
}

/// A_gg,H, eq. (B.7): the constant.
#[rustfmt::skip]
fn gg0() -> Kernel {
    let regular = |f: &Fraction| {
        let Fraction { x, l0, l1, .. } = *f;
        CF*TF*(
            -8.0/x + 80.0 - 48.0*x - 24.0*x.powi(2) + (32.0 + 48.0*x)*l0
            + (6.0 + 10.0*x)*l0.powi(2) + 4.0/3.0*(1.0 + x)*l0.powi(3)
        )
        + CA*TF*(
            (556.0/x - 628.0 + 548.0*x - 700.0*x.powi(2))/27.0 + (52.0 + 88.0*x)/9.0*l0
            + 4.0/3.0*(1.0 + x)*l0.powi(2) - 4.0/3.0*x*l1
        )
    };
    let plus = 224.0/27.0*CA*TF;
    let delta = TF*(10.0/9.0*CA - 15.0*CF);
    Kernel::new(regular, plus, delta)
}

/// A_gg,H: the coefficient of lm.
#[rustfmt::skip]
fn gg1() -> Kernel {
    let regular = |f: &Fraction| {
        let Fraction { x, l0, .. } = *f;
        CF*TF*(
            16.0/(3.0*x) - 64.0 + 32.0*x + 80.0/3.0*x.powi(2) - (24.0 + 40.0*x)*l0
            - 8.0*(1.0 + x)*l0.powi(2)
        )
        + CA*TF*((232.0 - 184.0/x - 152.0*x + 184.0*x.powi(2))/9.0 - 16.0/3.0*(1.0 + x)*l0)
    };
    let plus = -80.0/9.0*CA*TF;
    let delta = -TF*(4.0*CF + 16.0/3.0*CA);
    Kernel::new(regular, plus, delta)
}

/// A_gg,H: the coefficient of lm².
#[rustfmt::skip]
fn gg2() -> Kernel {
    let regular = |f: &Fraction| {
        let Fraction { x, l0, .. } = *f;
        4.0*CF*TF*(rps(f) + 2.0*(1.0 + x)*l0) + 8.0/3.0*CA*TF*rgg(f)
    };
    let plus = 8.0/3.0*CA*TF;
    let delta = 16.0/9.0*TF*TF;
    Kernel::new(regular, plus, delta)
}

/// The rational part of the convolution of p_qg with p_gq.
fn rps(f: &Fraction) -> f64 {
    4.0 / (3.0 * f.x) + 1.0 - f.x - 4.0 / 3.0 * f.x.powi(2)
}
