! Runs an example and checks what it prints.
!
!     examples main_job FORTRAN_PROGRAM C_PROGRAM
!     examples same_sign_ww FORTRAN_PROGRAM CPP_PROGRAM CARD
!     examples gs09 PROGRAM
program examples
  use checks
  implicit none

  select case (argument(1))
  case ("main_job")
    call expect("the values of the C example", &
        all(abs(main_job(argument(2))/main_job(argument(3)) - 1) < 2e-5_dp))
  case ("same_sign_ww")
    call expect("the values of the C++ example", &
        all(abs(cross_sections(argument(2))/cross_sections(argument(3)) - 1) < 1e-5_dp))
  case ("gs09")
    call gs09(argument(2))
  case default
    error stop "unknown example"
  end select

contains

  ! The unit from which its output can be read.
  integer function run(command) result(unit)
    character(*), intent(in) :: command
    integer :: status
    status = -1
    call execute_command_line(command//" > "//argument(1)//".txt", exitstat=status)
    call expect(command, status == 0)
    open (newunit=unit, file=argument(1)//".txt", status="old")
  end function

  real(dp) function number_after(marker, line)
    character(*), intent(in) :: marker, line
    call expect("'"//marker//"' in: "//trim(line), index(line, marker) > 0)
    read (line(index(line, marker) + len(marker):), *) number_after
  end function

  function main_job(path) result(table)
    character(*), intent(in) :: path
    real(dp) :: table(6, 10)
    integer :: unit
    unit = run("'"//path//"'")
    read (unit, '(4/)')
    read (unit, *) table
    close (unit, status="delete")
  end function

  ! k, sigma and sigma_eff for each k.
  function cross_sections(path) result(table)
    character(*), intent(in) :: path
    real(dp) :: table(3, 3)
    character(200) :: line
    integer :: unit, i
    unit = run("'"//path//"' '"//argument(4)//"'")
    do i = 1, 3
      line = ""
      do while (index(line, "k = ") /= 1)
        read (unit, '(a)') line
      end do
      print '(a)', trim(line)
      table(:, i) = [number_after("k =", line), number_after("sigma =", line), &
          number_after("sigma_eff =", line)]
    end do
    close (unit, status="delete")
  end function

  subroutine gs09(path)
    character(*), intent(in) :: path
    real(dp), parameter :: Q = 80.4_dp, B0 = 1.1229189671337703_dp, ENDS(2) = [1, 31622]
    type(cdpd_dpd) :: start, dpd
    character(200) :: line
    integer :: unit, pid, i
    start = cdpd_dpd_open("gs09.toml")
    dpd = cdpd_dpd_evolve_selected(start, Q, 5, Q, 5, [-2, -1, 0, 1, 2], [2])
    unit = run("'"//path//"'")
    do pid = -2, 2
      read (unit, '(a)') line
      call expect_near(trim(line), number_after("=", line), &
          cdpd_dpd_integrated_f(dpd, pid, 2, 0.01_dp, 0.02_dp, B0/Q), 1e-4_dp)
    end do
    do i = 1, 2
      read (unit, '(a)') line
      dpd = cdpd_dpd_evolve_selected(start, ENDS(i), CDPD_NF_AUTO, ENDS(i), CDPD_NF_AUTO, [0], [0])
      call expect_near(trim(line), number_after("=", line), &
          cdpd_dpd_integrated_f(dpd, 0, 0, 1e-6_dp, 1e-6_dp, B0/ENDS(i)), 1e-4_dp)
    end do
    close (unit, status="delete")
  end subroutine

end program
