//! Run cards.

use std::ffi::{c_char, c_int};

use super::call::handle;
use super::constants::to_count;
use super::dpd::cdpd_dpd;
use super::pdf::cdpd_pdf;
use super::pointers::{self, bytes};
use super::table::cdpd_table;
use crate::card::Card;
use crate::dpd::Dpd;
use crate::error::Result;
use crate::table::Table;
use crate::text;

pub unsafe fn parse(card: *const c_char) -> Result<Card> {
    text::decode(bytes("card", card)?).parse()
}

pub unsafe fn open_member(path: *const c_char, member: c_int) -> Result<Card> {
    Card::open(pointers::path(path)?)?.with_member(to_count("member", member)?)
}

/// The table of a run card, a saved table or a saved DPD, whichever the file is. A saved DPD gets
/// a card's default range of scales, 1 GeV to 10 TeV.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_open(path: *const c_char, out: *mut *mut cdpd_table) -> c_int {
    handle(out, &|| Table::open(pointers::path(path)?))
}

/// The table of a run card given as text. An empty card has all defaults and the built-in input.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_open_text(
    card: *const c_char,
    out: *mut *mut cdpd_table,
) -> c_int {
    handle(out, &|| parse(card)?.table())
}

/// The table of a run card, with this member of its unpolarised PDF set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_open_member(
    path: *const c_char,
    member: c_int,
    out: *mut *mut cdpd_table,
) -> c_int {
    handle(out, &|| open_member(path, member)?.table())
}

/// The DPD of a run card, a saved DPD or a saved table, whichever the file is. It stands at the
/// scales that cdpd_dpd_scales tells: evolve it to yours.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_open(path: *const c_char, out: *mut *mut cdpd_dpd) -> c_int {
    handle(out, &|| Dpd::open(pointers::path(path)?))
}

/// The DPD of a run card given as text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_open_text(card: *const c_char, out: *mut *mut cdpd_dpd) -> c_int {
    handle(out, &|| parse(card)?.dpd())
}

/// The unpolarised PDF of a run card as its model uses it: sampled at mu0 and evolved with the
/// card's theory. This is the one for effective cross sections and sum rules.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_pdf_open(path: *const c_char, out: *mut *mut cdpd_pdf) -> c_int {
    handle(out, &|| Card::open(pointers::path(path)?)?.evolved_pdf())
}

/// As cdpd_pdf_open, for a run card given as text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_pdf_open_text(card: *const c_char, out: *mut *mut cdpd_pdf) -> c_int {
    handle(out, &|| parse(card)?.evolved_pdf())
}
