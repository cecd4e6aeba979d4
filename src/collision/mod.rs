//! Two beams: event weights, sums over flavours, terms, the subtraction and sampling.
