! From a PDF set to an evolved NNLO DPD.
!
!     main_job [SET]
!
! SET is the name or folder of an LHAPDF set; without it, the built-in Les Houches input is used.
! No call has a status argument, so a failure stops the program with its message.
program main_job
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use chebdpd
  implicit none

  character(4096) :: set
  type(cdpd_theory) :: theory
  type(cdpd_pdf) :: pdf
  type(cdpd_grid) :: x_grid, y_grid, pdf_grid
  type(cdpd_model) :: model
  type(cdpd_dpd) :: start, evolved

  select case (command_argument_count())
  case (0)
    set = "the Les Houches input"
    pdf_grid = cdpd_grid_new_named_x("pdf")
    theory = cdpd_theory_new_les_houches(CDPD_NNLO)
    pdf = cdpd_pdf_from_les_houches(theory, pdf_grid, CDPD_UNPOLARIZED)
    call cdpd_grid_free(pdf_grid)
  case (1)
    call get_command_argument(1, set)
    pdf = cdpd_pdf_from_lhapdf(set, member=0)
    theory = cdpd_theory_from_pdf(pdf)
    call cdpd_theory_set_order(theory, CDPD_NNLO)
  case default
    error stop "usage: main_job [SET]"
  end select

  x_grid = cdpd_grid_new_named_x("default")
  y_grid = cdpd_grid_new_named_y("default")
  model = cdpd_model_new()
  start = cdpd_dpd_from_model(theory, x_grid, x_grid, y_grid, CDPD_UNPOLARIZED, CDPD_UNPOLARIZED, &
      model, CDPD_INTRINSIC + CDPD_SPLITTING, pdf)
  evolved = cdpd_dpd_evolve(start, mu1=9.0_dp, nf1=3, mu2=80.4_dp, nf2=5)

  print '(3a)', "Intrinsic + splitting DPD from ", trim(set), ", evolved at NNLO"
  print '(a)', "Parton 1 at 9 GeV with 3 flavours, parton 2 at 80.4 GeV with 5"
  print '(a, /)', "x1 x2 F(x1, x2, y) in GeV^2, y in 1/GeV"
  call print_values(evolved)

  call cdpd_dpd_free(evolved)
  call cdpd_dpd_free(start)
  call cdpd_model_free(model)
  call cdpd_grid_free(y_grid)
  call cdpd_grid_free(x_grid)
  call cdpd_pdf_free(pdf)
  call cdpd_theory_free(theory)

contains

  subroutine print_values(dpd)
    type(cdpd_dpd), intent(in) :: dpd
    real(dp), parameter :: X(*) = [1e-4_dp, 1e-3_dp, 1e-2_dp, 0.1_dp, 0.3_dp]
    real(dp), parameter :: Y(*) = [0.1_dp, 1.0_dp]
    real(dp) :: xxf(-6:6, -6:6)
    integer :: i, k
    print '(2a8, 4a14)', "y", "x1 = x2", "g g", "u g", "u dbar", "u ubar"
    do k = 1, size(Y)
      do i = 1, size(X)
        call cdpd_dpd_xxf_all(dpd, X(i), X(i), Y(k), xxf)
        print '(f8.1, f8.4, 4es14.5)', Y(k), X(i), xxf(0, 0), xxf(2, 0), xxf(2, -1), xxf(2, -2)
      end do
    end do
  end subroutine

end program
