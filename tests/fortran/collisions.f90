! Collisions, against the closed form of the model's intrinsic part at its starting scale.
program collisions
  use start
  implicit none

  type(cdpd_collision) :: pp
  type(cdpd_table) :: table
  character(:), allocatable :: text
  integer :: unit, status

  open (newunit=unit, file="collisions.toml", status="replace")
  write (unit, '(a)') CARD
  close (unit)
  pp = cdpd_collision_open("collisions.toml")
  call weights()
  call cdpd_collision_free(pp)
  pp = cdpd_collision_open_text(CARD)
  table = cdpd_collision_table(pp, 1)
  call sums()
  call settings_and_counts()
  call saving()
  call other_beams()
  call cdpd_table_free(table)
  call cdpd_collision_free(pp)
  stop

contains

  subroutine weights()
    real(dp) :: many(2)
    call expect_near("weight", cdpd_collision_weight(pp, PIDS, X, MU, MU), WEIGHT, NEAR)
    call expect_near("with xf", cdpd_collision_weight_with_xf(pp, PIDS, X, MU, MU, 2*XF), &
        WEIGHT/16, NEAR)
    call cdpd_collision_weight_many(pp, spread(PIDS, 2, 2), spread(X, 2, 2), [MU, MU], [MU, MU], &
        out=many)
    call expect_near("many", many(2), WEIGHT, NEAR)
    call cdpd_collision_weight_many_with_xf(pp, spread(PIDS, 2, 2), spread(X, 2, 2), [MU, MU], &
        [MU, MU], reshape([XF, 2*XF], [4, 2]), many)
    call expect_near("many with xf", many(2), WEIGHT/16, NEAR)
    many(1) = cdpd_collision_weight(pp, PIDS, X, MU, 20.0_dp, status)
    call expect_failure(status, CDPD_ERROR_RANGE, "mu2")
  end subroutine

  subroutine sums()
    real(dp) :: first(-6:6, -6:6, 2), second(-6:6, -6:6, 2), many(2), y, drawn
    real(dp), allocatable :: shares(:, :, :, :)
    integer :: partons(4)
    first = 0
    second = 0
    first(2, -1, :) = [3, 1]
    second(0, 1, :) = 5
    call expect_near("luminosity", cdpd_collision_luminosity(pp, CDPD_TERM_ALL, PIDS, X, MU, MU), &
        LUMINOSITY, NEAR)
    call expect_near("sum", cdpd_collision_sum(pp, CDPD_TERM_ALL, first(:, :, 1), &
        second(:, :, 1), X, MU, MU), 15*LUMINOSITY, NEAR)
    call cdpd_collision_sum_many(pp, CDPD_TERM_ALL, first, second, spread(X, 2, 2), [MU, MU], &
        [MU, MU], many)
    call expect_near("many sums", many(2), 5*LUMINOSITY, NEAR)
    allocate (shares(-6:6, -6:6, -6:6, -6:6))
    call cdpd_collision_shares(pp, 0, first(:, :, 1), second(:, :, 1), X, MU, MU, shares)
    call expect_near("share", shares(2, -1, 0, 1), 15*LUMINOSITY, NEAR)
    call cdpd_collision_sample(pp, first(:, :, 1), second(:, :, 1), X, MU, MU, [0.5_dp, 0.5_dp], &
        partons, y, drawn)
    call expect("the one channel", all(partons == PIDS))
    call expect_near("the median y", y, sqrt(Y_MIN**2 + 2*log(2.0_dp)), 0.05_dp)
    call expect_near("its weight", drawn, 15*LUMINOSITY, 0.1_dp)
    y = cdpd_collision_sum(pp, 0, first(:5, :, 1), second(:, :, 1), X, MU, MU, status)
    call expect_failure(status, CDPD_ERROR_ARGUMENT, "`first` has shape (12, 13)")
  end subroutine

  subroutine settings_and_counts()
    type(cdpd_collision) :: own
    type(cdpd_pdf) :: pdf
    own = cdpd_collision_copy(pp)
    pdf = cdpd_pdf_open_text(CARD)
    call cdpd_collision_set_pdfs(own, pdf, pdf)
    call cdpd_collision_set(own, "y_min", 2.0_dp)
    call cdpd_collision_set(own, "odd_events", real(CDPD_POLICY_ZERO, dp))
    call expect_near("the original", cdpd_collision_get(pp, "y_min"), 0.0_dp, 0.0_dp)
    call expect_near("y_min", cdpd_collision_weight(own, PIDS, X, MU, MU), &
        WEIGHT*exp(Y_MIN**2/2 - 2), NEAR)
    call expect_near("odd", cdpd_collision_weight(own, PIDS, X, MU, 20.0_dp), 0.0_dp, 0.0_dp)
    call cdpd_collision_summary(own, text)
    call expect(text, index(text, "2 points: 1 off the grid") == 1)
    call expect("counted", cdpd_collision_count(own, "off_grid") == 1)
    call cdpd_collision_reset_counts(own)
    call expect("reset", cdpd_collision_count(own, "points") == 0)
    call expect_near("a photon", cdpd_collision_weight(own, [22, 2, 21, -1], X, MU, MU), &
        0.0_dp, 0.0_dp)
    call expect("the photon is counted", cdpd_collision_count(own, "off_grid") == 1)
    call cdpd_collision_notes(own, text)
    call expect("no notes", len(text) == 0)
    call cdpd_pdf_free(pdf)
    call cdpd_collision_free(own)
  end subroutine

  subroutine saving()
    type(cdpd_collision) :: own, opened
    own = cdpd_collision_copy(pp)
    call cdpd_collision_set(own, "y_min", 2.0_dp)
    call cdpd_collision_save(own, "saved_collision.dpd")
    opened = cdpd_collision_open("saved_collision.dpd")
    call expect_near("saved", cdpd_collision_weight(opened, PIDS, X, MU, MU), &
        WEIGHT*exp(Y_MIN**2/2 - 2), NEAR)
    call cdpd_collision_free(opened)
    call cdpd_collision_free(own)
  end subroutine

  subroutine other_beams()
    type(cdpd_table) :: loose, b
    type(cdpd_collision) :: mixed
    type(cdpd_dpd) :: proton, neutron
    loose = cdpd_table_with_tolerance(table, 1e-4_dp)
    b = cdpd_table_in_hadron(loose, CDPD_ANTINEUTRON)
    call expect("hadron", cdpd_table_hadron(b) == CDPD_ANTINEUTRON)
    call expect_near("tolerance", cdpd_table_tolerance(b), 1e-4_dp, 0.0_dp)
    mixed = cdpd_collision_new(table, b)
    call expect_near("p nbar", cdpd_collision_luminosity(mixed, 0, [2, 21, 2, -2], X, MU, MU), &
        LUMINOSITY, 1e-3_dp)
    proton = cdpd_table_dpd(table)
    neutron = cdpd_dpd_in_hadron(proton, CDPD_NEUTRON)
    call expect("neutron", cdpd_dpd_hadron(neutron) == CDPD_NEUTRON)
    call expect_near("d g", cdpd_dpd_xxf(neutron, 1, 21, X(1), X(2), 2.0_dp), &
        XF(1)*XF(2)*PHASE_SPACE(1)*exp(-1.0_dp)/(4*PI), NEAR)
    call cdpd_dpd_free(neutron)
    call cdpd_dpd_free(proton)
    call cdpd_collision_free(mixed)
    call cdpd_table_free(b)
    call cdpd_table_free(loose)
  end subroutine

end program
