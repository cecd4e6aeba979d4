//! Helicity splitting functions at NNLO, as parametrised by Moch, Vermaseren and Vogt.

use super::{Fraction, Kernel, SplittingKernels, unpolarized_nnlo};

/// The two non-singlet kernels are the unpolarised ones with their places traded.
pub(super) fn splitting(nf: f64) -> SplittingKernels {
    SplittingKernels {
        nsp: unpolarized_nnlo::nsm(nf),
        nsm: unpolarized_nnlo::nsp(nf),
        nss: nss(nf),
        ps: ps(nf),
        qg: qg(nf),
        gq: gq(nf),
        gg: gg(nf),
    }
}

/// ΔP_ns^(2)s, arXiv:1506.04517, with the moments in eq. (24).
#[rustfmt::skip]
fn nss(nf: f64) -> Kernel {
    Kernel::ordinary(move |f| {
        let Fraction { x, xb, l0, l1 } = *f;
        nf*xb*(
            179.1 + 117.8*x - 385.5*x.powi(2) + 75.94*x.powi(3) + (460.8*x - 29.29)*l0
            + (8.818*x - 42.97)*l0.powi(2) + 2.681*l1
        )
    })
}

/// ΔP_ps^(2), eq. (4.9) of arXiv:1409.5131.
#[rustfmt::skip]
fn ps(nf: f64) -> Kernel {
    Kernel::ordinary(move |f| {
        let Fraction { x, xb, l0, l1 } = *f;
        nf*xb*(
            -1362.6 + 1617.4*x - 674.8*x.powi(2) + 167.41*x.powi(3) - 739.0*l0
            + (349.9*x - 368.6)*l0.powi(2) - (90.9198 + 81.50*x)*l0.powi(3)
            - 344.0/27.0*l0.powi(4) + (232.57*l0 - 204.76)*l1 - 12.61*l1.powi(2)
            - 6.541*l1.powi(3)
        )
        + nf*nf*xb*(
            49.13 - 30.77*x - 4.307*x.powi(2) - 0.5094*x.powi(3) + 45.482*l0
            + (13.287 + 10.657*x)*l0.powi(2) + (1.1741 - 0.8253*x)*l0.powi(3) + 9.517*l1
            + 1.7805*l1.powi(2)
        )
    })
}

/// ΔP_qg^(2), eq. (4.10) of arXiv:1409.5131.
#[rustfmt::skip]
fn qg(nf: f64) -> Kernel {
    Kernel::ordinary(move |f| {
        let Fraction { x, l0, l1, .. } = *f;
        nf*(
            -2972.4 + 4672.0*x - 1221.6*x.powi(2) - 18.0*x.powi(3) - 1461.2*l0
            + (1145.3*x - 894.8)*l0.powi(2) - (385.64 + 73.30*x)*l0.powi(3) - 151.0/3.0*l0.powi(4)
            + (278.32 + 825.4*l0)*l1 - 90.26*l1.powi(2) - 5.30*l1.powi(3) + 3.784*l1.powi(4)
        )
        + nf*nf*(
            499.65 - 432.18*x - 141.63*x.powi(2) - 11.34*x.powi(3) + 526.3*l0
            + (196.96 + 179.1*x)*l0.powi(2) + (30.739 + 10.186*x)*l0.powi(3) + 16.0/9.0*l0.powi(4)
            - (6.256 + 47.30*l0)*l1 + 7.32*l1.powi(2) + 0.7374*l1.powi(3)
        )
    })
}

/// ΔP_gq^(2), eq. (4.11) of arXiv:1409.5131.
#[rustfmt::skip]
fn gq(nf: f64) -> Kernel {
    Kernel::ordinary(move |f| {
        let Fraction { x, l0, l1, .. } = *f;
        6159.0 - 3825.9*x + 1942.0*x.powi(2) - 742.1*x.powi(3) + 4046.6*l0
        + (2140.0 - 850.7*x)*l0.powi(2) + (888.003 + 175.1*x)*l0.powi(3) + 11512.0/81.0*l0.powi(4)
        + (1843.7 - 1424.8*l0)*l1 + 451.55*l1.powi(2) + 59.3*l1.powi(3) + 5.143*l1.powi(4)
        + nf*(
            -301.07 - 296.0*x + 406.13*x.powi(2) - 101.62*x.powi(3) - 308.98*l0
            - (202.46 + 126.53*x)*l0.powi(2) - (39.3872 + 30.023*x)*l0.powi(3)
            - 128.0/27.0*l0.powi(4) - (171.78 + 16.18*l0)*l1 - 47.86*l1.powi(2) - 4.963*l1.powi(3)
        )
        + 16.0/27.0*nf*nf*(10.0*x - 12.0 + (8.0 + 2.0*x)*l1 + (6.0 - 3.0*x)*l1.powi(2))
    })
}

/// ΔP_gg^(2), eq. (4.12) of arXiv:1409.5131.
#[rustfmt::skip]
fn gg(nf: f64) -> Kernel {
    let regular = move |f: &Fraction| {
        let Fraction { x, xb, l0, l1 } = *f;
        30988.0 - 39925.0*x + 13447.0*x.powi(2) - 4576.0*x.powi(3) + 23091.0*l0
        + (10902.0 - 863.0*x)*l0.powi(2) + (3777.5 + 1167.0*x)*l0.powi(3) + 504.0*l0.powi(4)
        + (3801.0 - 13247.0*xb - 12292.0*l0)*l1
        + nf*(
            -1173.5 + 2648.6*x - 2160.8*x.powi(2) + 1251.7*x.powi(3) - 3524.0*l0
            + (613.1*x - 1877.2)*l0.powi(2) + (131.0*x - 357.798)*l0.powi(3)
            - 766.0/27.0*l0.powi(4) - (295.7 + 6746.0*xb + 7932.0*l0)*l1
        )
        + nf*nf*(
            -16.606 + 32.905*x - 18.30*x.powi(2) + 2.637*x.powi(3) - 13.29*l0
            + (15.764*x - 6.679)*l0.powi(2) - 1.1809*l0.powi(3) - (0.210 + 16.944*l0)*l1
        )
    };
    let plus = unpolarized_nnlo::gg(nf).plus;
    let delta = 4427.762 - 528.536*nf + 6.4607*nf*nf;
    Kernel::new(regular, plus, delta)
}
