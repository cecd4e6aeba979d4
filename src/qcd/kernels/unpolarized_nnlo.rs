//! Unpolarised splitting functions at NNLO, as parametrised by Moch, Vermaseren and Vogt to about
//! one part in a thousand. The δ(1 - x) terms include their shifts that compensate for the fit.

use super::{Fraction, Kernel, SplittingKernels};

pub(super) fn splitting(nf: f64) -> SplittingKernels {
    SplittingKernels {
        nsp: nsp(nf),
        nsm: nsm(nf),
        nss: nss(nf),
        ps: ps(nf),
        qg: qg(nf),
        gq: gq(nf),
        gg: gg(nf),
    }
}

/// P_ns^(2)+, hep-ph/0403192, with the moments in eq. (3.7).
#[rustfmt::skip]
pub(super) fn nsp(nf: f64) -> Kernel {
    let regular = move |f: &Fraction| {
        let Fraction { x, l0, l1, .. } = *f;
        1641.1 - 3135.0*x + 243.6*x.powi(2) - 522.1*x.powi(3) + 1258.0*l0 + 294.9*l0.powi(2)
        + 800.0/27.0*l0.powi(3) + 128.0/81.0*l0.powi(4) + (714.1 + 563.9*l0 + 256.8*l0.powi(2))*l1
        + nf*(
            -197.0 + 381.1*x + 72.94*x.powi(2) + 44.79*x.powi(3) - 152.6*l0
            - 2608.0/81.0*l0.powi(2) - (64.0/27.0 + 1.497*x)*l0.powi(3)
            - (5120.0/81.0 + 56.66*l0)*l1
        )
        + nf*nf*ns_nf2(f)
    };
    let plus = ns_plus(nf);
    let delta = 1295.384 - 173.927*nf + 1.13067*nf*nf;
    Kernel::new(regular, plus, delta)
}

/// P_ns^(2)-, hep-ph/0403192, with the moments in eq. (3.8).
#[rustfmt::skip]
pub(super) fn nsm(nf: f64) -> Kernel {
    let regular = move |f: &Fraction| {
        let Fraction { x, l0, l1, .. } = *f;
        1860.2 - 3505.0*x + 297.0*x.powi(2) - 433.2*x.powi(3) + 1465.2*l0 + 399.2*l0.powi(2)
        + 320.0/9.0*l0.powi(3) + 116.0/81.0*l0.powi(4) + (714.1 + 684.0*l0 + 251.2*l0.powi(2))*l1
        + nf*(
            -216.62 + 406.5*x + 77.89*x.powi(2) + 34.76*x.powi(3) - 172.69*l0
            - 3216.0/81.0*l0.powi(2) - (256.0/81.0 + 1.136*x)*l0.powi(3)
            - (5120.0/81.0 + 65.43*l0)*l1
        )
        + nf*nf*ns_nf2(f)
    };
    let plus = ns_plus(nf);
    let delta = 1295.470 - 173.933*nf + 1.13067*nf*nf;
    Kernel::new(regular, plus, delta)
}

/// The coefficient of the plus distribution in both non-singlet kernels.
fn ns_plus(nf: f64) -> f64 {
    1174.898 - 183.187 * nf - 64.0 / 81.0 * nf * nf
}

/// The regular nf² term of both non-singlet kernels, which is exact.
#[rustfmt::skip]
fn ns_nf2(f: &Fraction) -> f64 {
    let Fraction { x, xb, l0, .. } = *f;
    (64.0 + 32.0*x*l0*(10.0 + 3.0*l0)/xb + xb*(384.0 + 352.0*l0 + 48.0*l0.powi(2)))/81.0
}

/// P_ns^(2)s, hep-ph/0403192, with the moments in eq. (3.9).
#[rustfmt::skip]
fn nss(nf: f64) -> Kernel {
    Kernel::ordinary(move |f| {
        let Fraction { x, xb, l0, l1 } = *f;
        nf*(
            xb*(151.49 + 44.51*x - 43.12*x.powi(2) + 4.820*x.powi(3)) + 178.04*l0
            + 6.892*l0.powi(2) - 80.0/27.0*l0.powi(3) + 40.0/27.0*l0.powi(4)
            + (-173.1*l0 + 46.18*l0.powi(2) - xb*(163.9/x + 7.208*x))*l1
        )
    })
}

/// P_ps^(2), hep-ph/0404111, with the moments in eq. (3.10).
#[rustfmt::skip]
fn ps(nf: f64) -> Kernel {
    Kernel::ordinary(move |f| {
        let Fraction { x, xb, l0, l1 } = *f;
        nf*xb*(
            -(506.0 + 3584.0/27.0*l0)/x + 177.4 + 392.9*x - 101.4*x.powi(2) - 661.6*l0
            + 131.4*l0.powi(2) - 400.0/9.0*l0.powi(3) + 160.0/27.0*l0.powi(4)
            - (72.11 + 57.04*l0)*l1 - 9.751*l1.powi(2) - 5.926*l1.powi(3)
        )
        + nf*nf*xb*(
            256.0/(81.0*x) + 100.1 - 125.2*x + 49.26*x.powi(2) - 12.59*x.powi(3) + 61.75*l0
            + 17.89*l0.powi(2) + 32.0/27.0*l0.powi(3) + (5.944 - 1.889*l0)*l1 + 1.778*l1.powi(2)
        )
    })
}

/// P_qg^(2), hep-ph/0404111, with the moments in eq. (3.11).
#[rustfmt::skip]
fn qg(nf: f64) -> Kernel {
    Kernel::ordinary(move |f| {
        let Fraction { x, l0, l1, .. } = *f;
        nf*(
            -(1268.3 + 896.0/3.0*l0)/x + 2522.0 - 3316.0*x + 2126.0*x.powi(2) + 424.9*l0
            + 881.5*l0.powi(2) - (44.0/3.0 + 252.5*x)*l0.powi(3) + 536.0/27.0*l0.powi(4)
            + (104.42 + 1823.0*l0 - 25.22*l0.powi(2))*l1 - 120.5*l1.powi(2) - 70.0/9.0*l1.powi(3)
            + 100.0/27.0*l1.powi(4)
        )
        + nf*nf*(
            1112.0/(243.0*x) - 252.0 + 158.0*x + 145.4*x.powi(2) - 139.28*x.powi(3) - 254.0*l0
            - (90.8 + 98.07*x)*l0.powi(2) + (11.70*x - 376.0/27.0)*l0.powi(3)
            - 16.0/9.0*l0.powi(4) - (5.496 + 53.09*l0 + 80.616*l0.powi(2))*l1
            + 200.0/27.0*l1.powi(2) + 20.0/27.0*l1.powi(3)
        )
    })
}

/// P_gq^(2), hep-ph/0404111, with the moments in eq. (3.12).
#[rustfmt::skip]
fn gq(nf: f64) -> Kernel {
    Kernel::ordinary(move |f| {
        let Fraction { x, xb, l0, l1 } = *f;
        (6163.1 + 1189.3*l0)/x - 4307.0 + 489.3*x + 1452.0*x.powi(2) + 146.0*x.powi(3) + 4033.0*l0
        - (1794.0 + 972.9*x)*l0.powi(2) + 1568.0/9.0*l0.powi(3) - 4288.0/81.0*l0.powi(4)
        + (2193.0 - 447.3*l0.powi(2))*l1 + 606.3*l1.powi(2) + 2200.0/27.0*l1.powi(3)
        + 400.0/81.0*l1.powi(4)
        + nf*(
            (71.082*l0 - 46.41)/x - 183.8 + 33.35*x - 277.9*x.powi(2) + 174.8*l0
            + (20.39 + 108.6*x)*l0.powi(2) + 704.0/81.0*l0.powi(3) + 128.0/27.0*l0.powi(4)
            - (296.7 + 49.68*l0)*l1 - 68.069*l1.powi(2) - 400.0/81.0*l1.powi(3)
        )
        + nf*nf*(
            64.0*(2.0*x - xb/x) + 320.0*(xb/x + 4.0/5.0*x)*l1 + 96.0*(xb/x + x/2.0)*l1.powi(2)
        )/27.0
    })
}

/// P_gg^(2), hep-ph/0404111, with the moments in eq. (3.13).
#[rustfmt::skip]
pub(super) fn gg(nf: f64) -> Kernel {
    let regular = move |f: &Fraction| {
        let Fraction { x, l0, l1, .. } = *f;
        (14214.0 + 2675.8*l0)/x - 20852.0 + 3968.0*x - 3363.0*x.powi(2) + 4848.0*x.powi(3)
        + 274.4*l0 - 7471.0*l0.powi(2) + 72.0*l0.powi(3) - 144.0*l0.powi(4)
        + (3589.0 + 7305.0*l0 + 8757.0*l0.powi(2))*l1
        + nf*(
            (182.96 + 157.27*l0)/x - 350.2 + 755.7*x - 713.8*x.powi(2) + 559.3*x.powi(3)
            + 1541.0*l0 + 491.3*l0.powi(2) + 832.0/9.0*l0.powi(3) + 512.0/27.0*l0.powi(4)
            + (-320.0 + 26.15*l0 - 808.7*l0.powi(2))*l1
        )
        + nf*nf*(
            -680.0/(243.0*x) - 13.878 + 153.4*x - 187.7*x.powi(2) + 52.75*x.powi(3) - 3.422*l0
            + 9.680*l0.powi(2) - 32.0/27.0*l0.powi(3) + (85.25*x - 115.6 - 63.23*l0)*l0*l1
        )
    };
    let plus = 2643.521 - 412.172*nf - 16.0/9.0*nf*nf;
    let delta = 4425.894 - 528.723*nf + 6.4630*nf*nf;
    Kernel::new(regular, plus, delta)
}
