//! Event files in the styles of several generators, with made-up events.

use std::fmt::Write;

pub const ENERGY: f64 = 6500.0;

#[derive(Clone, Copy)]
pub struct Scattering {
    pub pids: [i32; 2],
    pub x: [f64; 2],
    pub mu: f64,
}

pub fn scatterings(seed: u64, count: usize) -> Vec<Scattering> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut one = || Scattering {
        pids: [(); 2].map(|()| [21, 2, -1][rng.usize(..3)]),
        x: [(); 2].map(|()| 0.002 * 100_f64.powf(rng.f64())),
        mu: 30.0 + 100.0 * rng.f64(),
    };
    (0..count).map(|_| one()).collect()
}

impl Scattering {
    /// Two incoming partons and what they make.
    fn particles(&self) -> [String; 3] {
        let ([a, b], [p, q]) = (self.pids, self.x.map(|x| x * ENERGY));
        let line = |pid: i32, status: i32, pz: f64, energy: f64| {
            format!(
                " {pid:8} {status:2} 0 0 501 0 +0.0e+00 -0.0e+00 {pz:+.12e} {energy:.12e} 0.0e+00 0. 9.\n"
            )
        };
        [line(a, -1, p, p), line(b, -1, -q, q), line(24, 1, p - q, p + q)]
    }
}

fn file(version: u8, header: &str, events: impl Iterator<Item = String>) -> String {
    let mut text = format!("<LesHouchesEvents version=\"{version}.0\">\n{header}<init>\n");
    writeln!(text, " 2212 2212 {ENERGY:e} {ENERGY:e} 0 0 10042 10042 -4 1").unwrap();
    text += " 1.1e+04 2.0e+01 1.1e+04 1\n</init>\n";
    text.extend(events);
    text + "</LesHouchesEvents>\n"
}

/// Double scatterings. `weight` is about 1e6 if Pythia was made to accept every pair.
pub fn pythia(first: &[Scattering], second: &[Scattering], weight: f64) -> String {
    let event = |(one, two): (&Scattering, &Scattering)| {
        let particles = [one, two].map(|scattering| scattering.particles().concat()).concat();
        let (Scattering { pids: [a, b], x: [xa, xb], mu }, mu2) = (one, two.mu);
        format!(
            "<event>\n 6 9999 {weight:e} 7.7e+01 7.8e-03 1.3e-01\n{particles}\
             #pdf {a} {b} {xa:e} {xb:e} {mu:e} 0.5 0.5\n#scaleShowers {mu:e} {mu2:e}\n</event>\n"
        )
    };
    file(1, "<!--\n  File written by Pythia8::LHAup\n-->\n", first.iter().zip(second).map(event))
}

/// Version 3, with other weights, and a header that is no valid XML. The second beam's parton
/// comes first.
pub fn madgraph(events: &[Scattering]) -> String {
    let header = "<header>\n<!-- no <init> and no <event> here -->\n<MGRunCard>\n<![CDATA[\n\
        p p > w+ ! </header> </init>\n]]>\n 0 < ptj & more\n</MGRunCard>\n<initrwgt>\n\
        <weightgroup name=\"scales\" combine=\"envelope\">\n<weight id=\"1\" MUR=\"2.0\"> MUR=2 </weight>\n\
        </weightgroup>\n</initrwgt>\n</header>\n";
    let event = |scattering: &Scattering| {
        let ([a, b, made], mu) = (scattering.particles(), scattering.mu);
        format!(
            "  <event npLO=\" -1 \">\n 3 1 +1.1e+04 {mu:e} 7.5e-03 1.3e-01\n{b}{a}{made}\
             <mgrwt>\n<rscale> 0 0.8E+02</rscale>\n</mgrwt>\n  <rwgt>\n<wgt id='1'> +1.2e+04 </wgt>\n  </rwgt>\n  </event>\n"
        )
    };
    file(3, header, events.iter().map(event))
}

/// With Fortran's numbers and a bare list of weights. The particles and SCALUP are those after
/// an emission, and only the `#pdf` line tells of the scattering.
pub fn powheg(events: &[Scattering]) -> String {
    let header = "<!--\nfile generated with POWHEG-BOX-V2\n-->\n<header>\n<initrwgt>\n\
        <weight id='1'> default </weight>\n</initrwgt>\n</header>\n";
    let event = |&Scattering { pids: [a, b], x: [xa, xb], mu }: &Scattering| {
        let real = Scattering { pids: [21, b], x: [1.5 * xa, xb], mu };
        let particles = real.particles().concat().replace('e', "D");
        format!(
            "<event>\n 3 10001 1.1D+04 3.2D+00 -1.0D+00 2.5D-01\n{particles}\
             #pdf {a} {b} {xa:E} {xb:E} {mu:E} 0.5 0.5\n<weights>\n0.11E+05\n</weights>\n</event>\n"
        )
    };
    file(3, header, events.iter().map(event)) + "#Random number generator exit values: 1 2 3\n"
}

/// Groups of events with their own weights. A group of one is a lone event.
pub fn grouped(groups: &[Vec<(Scattering, f64)>]) -> String {
    let event = |(scattering, weight): &(Scattering, f64)| {
        let particles = scattering.particles().concat();
        format!(
            "<event>\n 3 1 {weight:e} {:e} 7.5e-03 1.3e-01\n{particles}</event>\n",
            scattering.mu
        )
    };
    let group = |events: &Vec<_>| {
        let text: String = events.iter().map(event).collect();
        if events.len() == 1 { text } else { format!("<eventgroup>\n{text}</eventgroup>\n") }
    };
    file(3, "", groups.iter().map(group))
}

pub fn weighted(events: &[Scattering], weights: &[f64]) -> String {
    grouped(&events.iter().zip(weights).map(|(&event, &w)| vec![(event, w)]).collect::<Vec<_>>())
}

/// One event with a decay, colours and helicities, whose record is in an awkward order.
pub fn w_and_jet(weight: f64) -> String {
    let event = format!(
        "<event>\n6 1 {weight} 80 7.5e-03 1.3e-01\n\
         21 -1 0 0 502 501 0 0 -45 45 0 0 1\n\
         2 -1 0 0 501 0 0 0 105 105 0 0 -1\n\
         -13 1 5 5 0 0 48 0 36 60 0 0 1\n\
         14 1 5 5 0 0 -18 0 -16 40 0 0 -1\n\
         24 2 1 2 0 0 30 0 20 100 93.27 0 0\n\
         1 1 1 2 502 0 -30 0 40 50 0 0 -1\n</event>\n"
    );
    file(3, "", [event].into_iter())
}
