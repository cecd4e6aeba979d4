//! A PDF as its values at one scale, which is how sources keep it.
