! Sources, direct values, notes and a set's members.
program sources
  use start
  implicit none

  real(dp), parameter :: XXF = XF(1)*XF(2)*PHASE_SPACE(1)*exp(-1.0_dp)/(4*PI), Y = 2
  type(cdpd_table) :: table
  type(cdpd_dpd) :: dpd
  character(:), allocatable :: text, other
  real(dp) :: error

  table = cdpd_table_open_text(CARD)
  dpd = cdpd_table_dpd(table)
  call direct_values()
  call boundaries()
  call descriptions()
  call members()
  call compact()
  call cdpd_dpd_free(dpd)
  call cdpd_table_free(table)
  stop

contains

  subroutine direct_values()
    call expect_near("direct", cdpd_dpd_xxf_direct(dpd, 2, 0, X(1), X(2), Y, error), XXF, 1e-5_dp)
    call expect("its error", error >= 0 .and. error < 1e-4_dp*XXF)
    call expect_near("at", cdpd_dpd_xxf_direct_at(dpd, 2, 0, X(1), X(2), Y, MU, 3, MU, 3), XXF, NEAR)
    call expect_near("table", cdpd_table_xxf_direct(table, 2, 0, X(1), X(2), Y, MU, MU), XXF, NEAR)
    call expect_near("luminosity", cdpd_dpd_luminosity_estimate(dpd, dpd, PIDS, X, Y_MIN), &
        LUMINOSITY, NEAR)
    call expect_near("of tables", cdpd_table_luminosity_estimate(table, table, PIDS, X, MU, MU, &
        Y_MIN), LUMINOSITY, NEAR)
    call expect_near("integral", cdpd_dpd_integrated_f_estimate(dpd, 2, 0, X(1), X(2), Y), &
        4*PI*XXF/(X(1)*X(2)), NEAR)
  end subroutine

  subroutine boundaries()
    type(cdpd_table) :: direct_table
    type(cdpd_dpd) :: direct_dpd
    direct_table = cdpd_table_with_boundary(table, CDPD_BOUNDARY_DIRECT)
    direct_dpd = cdpd_dpd_with_boundary(dpd, CDPD_BOUNDARY_DIRECT)
    call expect("direct", cdpd_table_boundary(direct_table) == CDPD_BOUNDARY_DIRECT)
    call expect("likewise", cdpd_dpd_boundary(direct_dpd) == CDPD_BOUNDARY_DIRECT)
    call expect("reliable", cdpd_table_grid_is_reliable(table, X(1), X(2)))
    call expect("unreliable", .not. cdpd_dpd_grid_is_reliable(dpd, 0.67_dp, 0.3_dp))
    call cdpd_dpd_free(direct_dpd)
    call cdpd_table_free(direct_table)
  end subroutine

  subroutine compact()
    type(cdpd_table) :: small
    call cdpd_table_prepare(table, [2], [0])
    small = cdpd_table_compact(table)
    call expect_near("compact", cdpd_table_xxf(small, 2, 0, X(1), X(2), Y, MU, MU), XXF, NEAR)
    call expect("it is", cdpd_table_is_compact(small))
    call expect("its original is not", .not. cdpd_table_is_compact(table))
    call cdpd_table_free(small)
  end subroutine

  subroutine descriptions()
    type(cdpd_pdf) :: pdfs(2)
    type(cdpd_model) :: model
    integer :: i
    model = cdpd_model_new()
    call cdpd_model_set_intrinsic(model, CDPD_INTRINSIC_SUM_RULES)
    call expect("its form", cdpd_model_intrinsic(model) == CDPD_INTRINSIC_SUM_RULES)
    call cdpd_model_free(model)
    call cdpd_dpd_source(dpd, text)
    call cdpd_table_source(table, other)
    call expect(text, index(text, "intrinsic") > 0 .and. text == other)
    call cdpd_dpd_notes(dpd, text)
    call expect("no notes", len(text) == 0)
    pdfs = [cdpd_dpd_pdf(dpd), cdpd_table_pdf(table)]
    do i = 1, 2
      call expect_near("its PDF", cdpd_pdf_xf(pdfs(i), 0, X(2), MU, 3), XF(2), NEAR)
      call cdpd_pdf_free(pdfs(i))
    end do
  end subroutine

  ! A set that is flat in x and in the scale, and two replicas of 0.9 and 1.1 times that.
  subroutine write_set()
    real(dp), parameter :: FACTOR(0:2) = [1.0_dp, 0.9_dp, 1.1_dp]
    integer :: unit, member, i
    call execute_command_line("mkdir -p Level")
    open (newunit=unit, file="Level/Level.info", status="replace")
    write (unit, '(a)') "Flavors: [21, 1, 2]", "NumMembers: 3", "ErrorType: replicas", &
        "OrderQCD: 0", "NumFlavors: 5", "AlphaS_MZ: 0.118"
    close (unit)
    do member = 0, 2
      open (newunit=unit, file="Level/Level_000"//achar(48 + member)//".dat", status="replace")
      write (unit, '(a)') "Format: lhagrid1", "---", "1e-4 1e-3 1e-2 0.1 1", "2 4 16 64", "21 1 2"
      write (unit, '(3f6.3)') (FACTOR(member)*[0.6_dp, 0.1_dp, 0.3_dp], i=1, 20)
      write (unit, '(a)') "---"
      close (unit)
    end do
    open (newunit=unit, file="level.toml", status="replace")
    write (unit, '(a)') "pdf = './Level'", "table.mu_range = [5, 10]", &
        "grid.x = {bounds = [0.01, 1], points = [8]}", &
        "grid.y = {bounds = [0.1, inf], points = [8], maps = [{exponential = 1}]}"
    close (unit)
  end subroutine

  subroutine members()
    type(cdpd_pdf) :: set, member
    type(cdpd_table) :: low, part
    type(cdpd_dpd) :: whole, intrinsic
    type(cdpd_collision) :: high
    real(dp) :: values(0:2), plus, minus
    integer :: i
    call write_set()
    set = cdpd_pdf_from_lhapdf("./Level", 0)
    do i = 0, cdpd_pdf_members(set) - 1
      member = cdpd_pdf_member(set, i)
      values(i) = cdpd_pdf_xf(member, 0, 0.1_dp, 5.0_dp, CDPD_NF_AUTO)
      call cdpd_pdf_free(member)
    end do
    call expect_near("the mean", cdpd_pdf_uncertainty(set, values, plus, minus), 0.6_dp, 1e-12_dp)
    call expect_near("the spread", plus + minus, 2*0.06_dp*sqrt(2.0_dp), 1e-9_dp)

    low = cdpd_table_open_member("level.toml", 1)
    high = cdpd_collision_open_member("level.toml", 2)
    part = cdpd_table_part(low, CDPD_INTRINSIC)
    values(1) = cdpd_table_luminosity(part, part, PIDS, X, 6.0_dp, 6.0_dp, 0.5_dp)
    call cdpd_collision_set(high, "y_min", 0.5_dp)
    values(2) = cdpd_collision_luminosity(high, CDPD_TERM_2V2, PIDS, X, 6.0_dp, 6.0_dp)
    call expect_near("four PDFs", values(2)/values(1), (1.1_dp/0.9_dp)**4, NEAR)
    whole = cdpd_table_dpd(low)
    intrinsic = cdpd_dpd_part(whole, CDPD_INTRINSIC)
    call cdpd_dpd_source(intrinsic, text)
    call cdpd_table_source(part, other)
    call expect(text, text == other)
    call cdpd_table_notes(low, text)
    call expect("a set that does not evolve: "//text, index(text, "Level") > 0)
  end subroutine

end program
