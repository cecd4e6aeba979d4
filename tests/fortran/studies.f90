! Bands and tuning, against the closed form of a Gaussian product at its starting scale.
module study_quantities
  use checks
  implicit none

  real(dp), parameter :: MU = 1.4142136_dp

contains

  subroutine sigma_eff(collision, factor1, factor2, values)
    type(cdpd_collision), intent(in) :: collision
    real(dp), intent(in) :: factor1, factor2
    real(dp), intent(out) :: values(:)
    values = CDPD_GEV2_MB/cdpd_collision_weight(collision, [21, 21, 21, 21], &
        [0.02_dp, 0.1_dp, 0.2_dp, 0.05_dp], factor1*MU, factor2*MU)
  end subroutine

  ! The same in closed form, for y_min times a factor.
  real(dp) function expected(width, factor)
    real(dp), intent(in) :: width, factor
    expected = width*exp(4*acos(-1.0_dp)*(factor*1.122918967_dp/MU)**2*CDPD_GEV2_MB/width)
  end function

end module

program studies
  use study_quantities
  implicit none

  character(*), parameter :: LINES(*) = [character(80) :: "order = 'LO'", &
      "model = {parts = 'intrinsic', mu0 = 1.4142136, r = 0, sigma_eff_mb = 10}", &
      "grid.x = {bounds = [0.01, 0.3, 1], points = [14, 6]}", &
      "table = {nf = 3, mu_range = [1.4142136, 3]}"]
  character(400) :: text
  character(:), allocatable :: notes
  type(cdpd_study) :: study, tuned
  type(cdpd_collision) :: collision
  real(dp) :: central(2), plus(2), minus(2), width
  integer :: i, status

  write (text, '(*(a))') (LINES(i), new_line("a"), i=1, size(LINES))
  study = cdpd_study_open_text(text)
  call cdpd_study_band(study, "y_min", sigma_eff, central, plus, minus)
  call expect_near("central", central(2), expected(10.0_dp, 1.0_dp), 1e-3_dp)
  call expect_near("upper edge", central(2) + plus(2), expected(10.0_dp, 2.0_dp), 1e-3_dp)
  call expect_near("lower edge", central(2) - minus(2), expected(10.0_dp, 0.5_dp), 1e-3_dp)
  call cdpd_study_band(study, "y_min", sigma_eff, central, plus(:1), minus, status)
  call expect_failure(status, CDPD_ERROR_ARGUMENT, "`plus` has shape (1)")
  call cdpd_study_notes(study, notes)
  call expect("no notes", len(notes) == 0)

  tuned = cdpd_study_tune(study, 20.0_dp, sigma_eff, width)
  call expect_near("the width", expected(width, 1.0_dp), 20.0_dp, 1e-3_dp)
  collision = cdpd_study_collision(tuned)
  call sigma_eff(collision, 1.0_dp, 1.0_dp, central)
  call expect_near("the tuned sigma_eff", central(1), 20.0_dp, 1e-6_dp)
  call cdpd_collision_free(collision)
  call cdpd_study_free(tuned)
  call cdpd_study_free(study)
  study = cdpd_study_open("absent.toml", status)
  call expect_failure(status, CDPD_ERROR_IO, "absent.toml")
  deallocate (notes)
  stop
end program
