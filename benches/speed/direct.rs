//! Direct values of u g near x1 + x2 = 1, each at new scales, and the weights that need them.

use chebdpd::Parton::{Gluon, Up};
use chebdpd::Result;

use crate::{Point, card, per_point, points, show};

pub fn run() -> Result<()> {
    let pp = card("boundary = 'direct'")?.collision()?;
    let (table, points) = (pp.tables()[0], points(60));
    for (place, x) in
        [("x1 = 0.5", [0.5, 0.4]), ("x1 = 0.9", [0.9, 1e-3]), ("x2 = 0.9", [1e-3, 0.9])]
    {
        let value = |p: Point| table.xxf([Up, Gluon], x[0], x[1], p.y, p.mu);
        show(&format!("one value at {place}"), per_point(4, &points, value)?);
        let estimate = |p: Point| table.xxf_direct([Up, Gluon], x[0], x[1], p.y, p.mu);
        show("the same with its error", per_point(4, &points, estimate)?);
        let weight =
            |p: Point| pp.weight([Up, Gluon, Gluon, Gluon], [x[0], x[1], 0.01, 0.01], p.mu);
        show("a weight with one such beam", per_point(4, &points[..10], weight)?);
    }
    Ok(())
}
