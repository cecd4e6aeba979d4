! OpenMP threads share fresh handles and get the serial bits; each has its own callbacks and errors.
module thread_tests
  use omp_lib
  use checks
  use toy
  implicit none

  integer, parameter :: N = 48
  external :: cdpd_open, cdpd_xxf, cdpd_close

contains

  function job(dpd, table, i)
    type(cdpd_dpd), intent(in) :: dpd
    type(cdpd_table), intent(in) :: table
    integer, intent(in) :: i
    real(dp) :: job(3), x, mu
    type(cdpd_dpd) :: evolved
    integer :: pid
    x = 0.005_dp*i
    mu = MU0 + 0.3_dp*modulo(7*i, N)
    pid = modulo(i, 3)
    evolved = cdpd_dpd_evolve_selected(dpd, mu, CDPD_NF_AUTO, 4.0_dp, CDPD_NF_AUTO, [pid], [2])
    job(1) = cdpd_dpd_xxf(evolved, pid, 2, x, 0.1_dp, 0.5_dp)
    job(2) = cdpd_table_xxf(table, pid, 2, x, 0.1_dp, 0.5_dp, mu, 4.0_dp)
    job(3) = cdpd_table_luminosity(table, table, [pid, 2, 0, 2], [x, 0.1_dp, 0.01_dp, x], mu, &
        4.0_dp, 0.2_dp)
    call expect_near("the table against evolution", job(2), job(1), 1e-4_dp)
    call cdpd_dpd_free(evolved)
  end function

  function all_jobs(threads) result(found)
    integer, intent(in) :: threads
    real(dp) :: found(3, N)
    type(cdpd_dpd) :: dpd
    type(cdpd_table) :: table
    integer :: i
    dpd = toy_dpd()
    table = cdpd_table_new(dpd, MU0, 20.0_dp)
    !$omp parallel do num_threads(threads) schedule(static, 1)
    do i = 1, N
      call expect("the number of threads", omp_get_num_threads() == threads)
      found(:, i) = job(dpd, table, i)
    end do
    call cdpd_table_free(table)
    call cdpd_dpd_free(dpd)
  end function

  subroutine doubled_input(x, xf)
    real(dp), intent(in) :: x
    real(dp), intent(inout) :: xf(-6:6)
    call toy_pdf_input(x, xf)
    xf = 2*xf
  end subroutine

  subroutine own_callback_and_error(i)
    integer, intent(in) :: i
    type(cdpd_pdf) :: pdf
    type(cdpd_grid) :: grid
    integer :: status
    if (modulo(i, 2) == 0) then
      pdf = toy_pdf(CDPD_UNPOLARIZED)
    else
      pdf = cdpd_pdf_from_callback(theory, grid2, CDPD_UNPOLARIZED, MU0, 3, doubled_input)
    end if
    call expect_near("its own callback", cdpd_pdf_xf(pdf, 2, 0.1_dp, MU0, 3), &
        (1 + modulo(i, 2))*toy_xf(2, 0.1_dp), 1e-7_dp)
    call cdpd_pdf_free(pdf)
    grid = cdpd_grid_new_named_x(repeat("z", i), status)
    call expect_failure(status, CDPD_ERROR_ARGUMENT, '"'//repeat("z", i)//'"')
  end subroutine

  subroutine integer_handles()
    type(cdpd_dpd) :: dpd
    integer :: handles(8), status, i
    real(dp) :: value
    dpd = toy_dpd()
    call cdpd_dpd_save(dpd, "threads.dpd")
    call cdpd_dpd_free(dpd)
    !$omp parallel do num_threads(4) private(status, value)
    do i = 1, size(handles)
      call cdpd_open("threads.dpd", handles(i), status)
      call cdpd_xxf(handles(i), 2, -1, 0.02_dp, 0.1_dp, 0.5_dp, MU0, MU0, value, status)
      call expect_near("from a saved DPD", value, toy_xxf(2, -1, 0.02_dp, 0.1_dp, 0.5_dp), 1e-4_dp)
      call cdpd_close(handles(i), status)
      call expect("closed", status == CDPD_OK)
    end do
    call expect("distinct handles", all([(count(handles == handles(i)) == 1, i=1, size(handles))]))
  end subroutine

end module

program threads
  use thread_tests
  implicit none
  real(dp) :: shared(3, N)
  integer :: i
  call set_up_toy()
  call cdpd_set_threads(2)
  shared = all_jobs(4)
  call cdpd_set_threads(1)
  call expect("the serial bits", all(same_bits(shared, all_jobs(1))))
  !$omp parallel do num_threads(4) schedule(static, 1)
  do i = 1, 200
    call own_callback_and_error(i)
  end do
  call integer_handles()
  stop
end program
