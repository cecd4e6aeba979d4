! Strings, shapes, failing callbacks and the status argument.
module failure_tests
  use, intrinsic :: ieee_arithmetic, only: ieee_is_nan, ieee_value, ieee_quiet_nan
  use checks
  use toy
  implicit none

  integer :: status, reports = 0
  logical :: cancelling = .false.

contains

  subroutine strings()
    character(12) :: padded
    character(9) :: record
    type(cdpd_grid) :: grid
    call expect("no message yet", len(cdpd_last_error()) == 0)
    call expect("version", verify(cdpd_version(), "0123456789.") == 0)
    call expect("its three parts", len(cdpd_version()) >= 5)
    call expect("citation", index(cdpd_citation(), "eprint = {2305.04845}") > 0)
    padded = "coarse"
    grid = cdpd_grid_new_named_y_for_width(padded, -1.0_dp, status)
    call expect_failure(status, CDPD_ERROR_ARGUMENT, "h = -1")
    grid = cdpd_grid_new_named_y(padded)
    call cdpd_grid_free(grid)
    record = "finefield"
    grid = cdpd_grid_new_named_x(record(:4))
    call cdpd_grid_free(grid)
    grid = cdpd_grid_new_named_x(record, status)
    call expect_failure(status, CDPD_ERROR_ARGUMENT, '"finefield"')
    grid = cdpd_grid_new_named_x("", status)
    call expect_failure(status, CDPD_ERROR_ARGUMENT, '""')
    grid = cdpd_grid_new_named_x("    ", status)
    call expect_failure(status, CDPD_ERROR_ARGUMENT, '""')
  end subroutine

  subroutine handles()
    type(cdpd_dpd) :: never_made, dpd
    real(dp) :: value
    value = cdpd_dpd_xxf(never_made, 0, 0, 0.1_dp, 0.1_dp, 1.0_dp, status)
    call expect_failure(status, CDPD_ERROR_ARGUMENT, "`dpd`")
    call expect("NaN after a failure", ieee_is_nan(value))
    dpd = toy_dpd()
    value = cdpd_dpd_xxf(dpd, 0, 0, 1e-9_dp, 0.1_dp, 1.0_dp, status)
    call expect_failure(status, CDPD_ERROR_RANGE, "x1")
    value = cdpd_dpd_xxf(dpd, 0, 0, 0.1_dp, 0.1_dp, 1.0_dp, status)
    call expect("success resets the status", status == CDPD_OK)
    call cdpd_dpd_free(dpd)
    value = cdpd_dpd_xxf(dpd, 0, 0, 0.1_dp, 0.1_dp, 1.0_dp, status)
    call expect_failure(status, CDPD_ERROR_ARGUMENT, "`dpd`")
  end subroutine

  subroutine expect_refusal(words)
    character(*), intent(in) :: words
    call expect_failure(status, CDPD_ERROR_ARGUMENT, words)
  end subroutine

  subroutine shapes()
    real(dp), parameter :: V(5) = 0.1_dp, X(4, 2) = 0.1_dp
    integer, parameter :: PIDS(4, 2) = 0
    type(cdpd_dpd) :: dpd
    type(cdpd_table) :: table
    type(cdpd_grid) :: grid
    type(cdpd_theory) :: own
    real(dp) :: xxf(-5:5, -6:6), out(2), errors(3), value, error, u(41, 13, 1, 1)
    dpd = toy_dpd()
    table = cdpd_table_new(dpd, MU0, 10.0_dp)
    call cdpd_dpd_xxf_all(dpd, 0.1_dp, 0.1_dp, 1.0_dp, xxf, status)
    call expect_refusal("`out` has shape (11, 13), but must have (13, 13)")
    call expect("NaN after a wrong shape", all(ieee_is_nan(xxf)))
    call cdpd_dpd_xxf_many(dpd, 0, 0, V(:2), V(:2), V(:1), out, status)
    call expect_refusal("`y` has shape (1), but must have (2)")
    call cdpd_table_xxf_many(table, 0, 0, V, V, V, V, V, out, status)
    call expect_refusal("`out` has shape (2), but must have (5)")
    value = cdpd_dpd_luminosity(dpd, dpd, PIDS(:3, 1), V, 0.5_dp, error, status)
    call expect_refusal("`pids` has shape (3)")
    call expect("NaN for value and error", ieee_is_nan(value) .and. ieee_is_nan(error))
    value = cdpd_dpd_luminosity_sum(dpd, dpd, transpose(PIDS), V(:2), V(:4), 0.5_dp, status=status)
    call expect_refusal("`pids` has shape (2, 4)")
    value = cdpd_dpd_luminosity_sum(dpd, dpd, PIDS, V, V(:4), 0.5_dp, status=status)
    call expect_refusal("`weights` has shape (5), but must have (2)")
    call cdpd_dpd_luminosity_many(dpd, dpd, PIDS, V(:2), X, V(:2), out, errors, status)
    call expect_refusal("`errors` has shape (3)")
    call expect("NaN for values and errors", all(ieee_is_nan([out, errors])))
    call cdpd_dpd_node_values(dpd, 0, 0, out, status)
    call expect_refusal("56088")
    call cdpd_evolution_matrix(theory, grid1, CDPD_UNPOLARIZED, MU0, 3, MU0, 3, u, status)
    call expect_refusal("must have (41, 13, 41, 13)")
    grid = cdpd_grid_new_x([0.1_dp, 1.0_dp], [8, 8], status)
    call expect_refusal("`bounds` has shape (2), but must have (3)")
    own = cdpd_theory_new(CDPD_LO, 0.3_dp, MU0, 3, [3.0_dp, 5.0_dp, 9.0_dp], V, status)
    call expect_refusal("`matching_scales` has shape (5)")
    own = cdpd_theory_new_les_houches(CDPD_N3LO)
    call cdpd_theory_set_approximation(own, CDPD_APPROXIMATION_A)
    call cdpd_theory_set_approximation(own, 3, status)
    call expect_refusal("approximation = 3")
    call expect("and no change", cdpd_theory_approximation(own) == CDPD_APPROXIMATION_A)
    call cdpd_theory_free(own)
    call cdpd_table_set_budget(table, -1_int64, status)
    call expect_refusal("bytes = -1")
    call cdpd_table_free(table)
    call cdpd_dpd_free(dpd)
  end subroutine

  subroutine failing_input(x, xf)
    real(dp), intent(in) :: x
    real(dp), intent(inout) :: xf(-6:6)
    xf(2) = ieee_value(x, ieee_quiet_nan)
  end subroutine

  ! Makes another PDF from a callback while it is itself one.
  subroutine nested_input(x, xf)
    real(dp), intent(in) :: x
    real(dp), intent(inout) :: xf(-6:6)
    type(cdpd_pdf) :: inner
    inner = toy_pdf(CDPD_UNPOLARIZED)
    xf(1) = cdpd_pdf_xf(inner, 2, x, MU0, 3)
    call cdpd_pdf_free(inner)
  end subroutine

  subroutine progress(task, fraction, cancel)
    character(*), intent(in) :: task
    real(dp), intent(in) :: fraction
    logical, intent(inout) :: cancel
    call expect("the task "//task, index(task, "DPD") > 0 .and. index(task, achar(0)) == 0)
    call expect("a report", fraction >= 0 .and. fraction <= 1 .and. .not. cancel)
    reports = reports + 1
    cancel = cancelling
  end subroutine

  subroutine callbacks()
    type(cdpd_pdf) :: pdf
    type(cdpd_dpd) :: dpd
    pdf = cdpd_pdf_from_callback(theory, grid1, CDPD_UNPOLARIZED, MU0, 3, failing_input, status)
    call expect_failure(status, CDPD_ERROR_CALLBACK, "NaN")
    pdf = cdpd_pdf_from_callback(theory, grid1, CDPD_UNPOLARIZED, MU0, 3, nested_input)
    call expect_near("nested", cdpd_pdf_xf(pdf, 1, 0.1_dp, MU0, 3), toy_xf(2, 0.1_dp), 1e-7_dp)
    call cdpd_pdf_free(pdf)
    call cdpd_set_progress(progress)
    dpd = toy_dpd()
    call cdpd_dpd_free(dpd)
    call expect("progress is reported", reports > 1)
    cancelling = .true.
    dpd = cdpd_dpd_from_callback(theory, grid1, grid2, y_grid, 0, 0, MU0, 3, toy_input, status)
    call expect_failure(status, CDPD_ERROR_CANCELLED, "cancel")
    call cdpd_set_progress()
    reports = 0
    dpd = toy_dpd()
    call cdpd_dpd_free(dpd)
    call expect("and no longer", reports == 0)
  end subroutine

  ! Runs this program again, to fail without a status in the middle of a write to stderr.
  subroutine stops()
    character(200) :: line
    integer :: unit, ignored
    ! Without cmdstat, flang takes the exit code for a failure of its own.
    call execute_command_line("'"//argument(0)//"' stop 2> stop.txt", exitstat=status, &
        cmdstat=ignored)
    call expect("a stop with code 1", status == 1)
    open (newunit=unit, file="stop.txt")
    read (unit, '(a)') line
    close (unit, status="delete")
    call expect("the message, not: "//line, index(line, "chebdpd: nf = 7") == 1)
  end subroutine

end module

program failures
  use, intrinsic :: iso_fortran_env, only: error_unit
  use failure_tests
  implicit none
  call set_up_toy()
  if (command_argument_count() > 0) then
    write (error_unit, *) cdpd_theory_alphas(theory, 10.0_dp, 7)
    stop
  end if
  call strings()
  call handles()
  call shapes()
  call callbacks()
  call stops()
end program
