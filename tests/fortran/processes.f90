! Processes, against the weight of the one pair of events that they hold.
program processes
  use checks
  implicit none

  real(dp), parameter :: MU = 5, X(4) = [0.02_dp, 0.1_dp, 0.2_dp, 0.05_dp]
  type(cdpd_collision) :: pp
  type(cdpd_process) :: first, second, other
  real(dp) :: one(2), two(3), out(2, 3), errors(2, 3), square(2, 2), total(3), edges(2), expected
  real(dp) :: one_error(2), whole(3), overlap(3)
  character(:), allocatable :: notes
  integer :: status

  pp = cdpd_collision_open_text("order = 'LO'"//new_line("a")//"model.parts = 'intrinsic'" &
      //new_line("a")//"grid.x = {bounds = [0.01, 0.3, 1], points = [14, 8]}")
  first = cdpd_process_new(2)
  second = cdpd_process_new(3)
  call cdpd_process_fill(first, 2, [2, -1], X([1, 3]), MU, 1.0_dp)
  call cdpd_process_fill_with_helicities(second, 1, [0, 1], [1, -1], X([2, 4]), MU, 1.0_dp)
  call cdpd_process_fill(first, 0, [2, -1], X([1, 3]), MU, 1.0_dp, status)
  call expect_failure(status, CDPD_ERROR_ARGUMENT, "bin = 0, but the process has the bins 1 to 2")
  call cdpd_process_fill(first, 1, [CDPD_GLUON_A, 21], X([1, 3]), MU, 1.0_dp, status)
  call expect_failure(status, CDPD_ERROR_ARGUMENT, "82 is no parton")
  call cdpd_collision_single_cross_section(pp, first, one)
  call cdpd_collision_single_cross_section(pp, second, two)
  call cdpd_collision_single_cross_section_estimate(pp, first, one, one_error)
  call expect_near("the error of one event", one_error(2), one(2), 2e-2_dp)
  expected = one(2)*two(1)*1e-9_dp/CDPD_GEV2_MB &
      *cdpd_collision_weight_with_helicities(pp, [2, 0, -1, 1], [0, 1, 0, -1], X, MU, MU)
  call expect_near("a weight with helicities and x f", &
      cdpd_collision_weight_with_helicities_and_xf(pp, [2, 0, -1, 1], [0, 0, 0, 0], X, MU, MU, X), &
      cdpd_collision_weight_with_xf(pp, [2, 0, -1, 1], X, MU, MU, X), 1e-12_dp)
  call cdpd_collision_cross_section(pp, CDPD_TERM_ALL, first, second, out)
  call expect_near("bins 2 and 1", out(2, 1), expected, 1e-3_dp)
  call cdpd_collision_predict(pp, CDPD_TERM_ALL, first, second, 1.0_dp, 1.0_dp, total, errors=errors)
  call expect_near("the total", total(1), expected, 1e-3_dp)
  call expect_near("its error", errors(2, 1), total(2), 1e-12_dp)
  call cdpd_collision_cross_section(pp, CDPD_TERM_ALL, first, out=out, status=status)
  call expect_failure(status, CDPD_ERROR_ARGUMENT, "must have (2, 2)")

  call cdpd_process_set_edges(first, "y", [0.0_dp, 1.0_dp, 3.0_dp])
  call cdpd_process_set_sqrt_s(first, 13000.0_dp)
  call cdpd_process_set_beams(first, CDPD_PROTON, CDPD_PROTON)
  other = cdpd_process_multiply(first, 2.0_dp)
  call cdpd_process_add(first, other)
  call cdpd_process_free(other)
  other = cdpd_process_with_scale_factor(first, 1.0_dp)
  call cdpd_process_save(other, "fortran_process.dpd")
  call cdpd_process_free(other)
  other = cdpd_process_open("fortran_process.dpd")
  call cdpd_process_edges(other, cdpd_process_bins(other), edges)
  call expect("the last bin's edges", all(same_bits(edges, [1.0_dp, 3.0_dp])))
  expected = 3*one(2)
  call cdpd_collision_single_cross_section(pp, other, one)
  call expect_near("the sum", one(2), expected, 1e-12_dp)
  call cdpd_process_free(other)
  other = cdpd_process_boson("W-", 500.0_dp, 0.0_dp, [-1.0_dp, 0.0_dp, 1.0_dp])
  call cdpd_collision_cross_section(pp, CDPD_TERM_ALL, first, other, square, status)
  call expect_failure(status, CDPD_ERROR_ARGUMENT, "the same collision")
  other = cdpd_process_from_events("absent.lhe", pp, 0.0_dp, "mass", edges, status)
  call expect_failure(status, CDPD_ERROR_IO, "absent.lhe")
  call cdpd_process_notes(first, notes)
  call expect("no notes", len(notes) == 0)
  deallocate (notes)

  call cdpd_collision_free(pp)
  pp = cdpd_collision_open_text("order = 'LO'"//new_line("a") &
      //"grid.x = {bounds = [0.01, 0.3, 1], points = [14, 8]}")
  call cdpd_process_fill(second, 3, [21, 21], X([2, 4]), MU, 1.0_dp)
  call cdpd_collision_predict(pp, CDPD_TERM_ALL, first, second, 1.0_dp, 2.0_dp, whole)
  call cdpd_collision_predict(pp, CDPD_TERM_SUBTRACTION, first, second, 1.0_dp, 2.0_dp, overlap)
  call cdpd_collision_predict_subtracted(pp, first, second, 1.0_dp, 2.0_dp, total, out)
  call expect("a subtraction", overlap(1) > 1e-3_dp*whole(1))
  call expect_near("the subtracted bins", sum(out(2, :)), whole(1) - overlap(1), 1e-12_dp)
  call expect_near("their sigma_eff", 1/total(3), 1/whole(3) - 1/overlap(3), 1e-12_dp)
  stop
end program
