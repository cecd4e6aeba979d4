! Assertions for the tests. The first that fails stops the program.
module checks
  use, intrinsic :: iso_fortran_env, only: dp => real64, int64
  use chebdpd
  implicit none

contains

  subroutine expect(what, holds)
    character(*), intent(in) :: what
    logical, intent(in) :: holds
    if (holds) return
    print '(2a)', "FAILED: ", what
    error stop 1
  end subroutine

  ! Relative, so that an expected 0 must be exact.
  subroutine expect_near(what, found, wanted, tolerance)
    character(*), intent(in) :: what
    real(dp), intent(in) :: found, wanted, tolerance
    if (abs(found - wanted) <= tolerance*abs(wanted)) return
    print '(3a, es23.15, a, es23.15)', "FAILED: ", what, " is", found, ", not", wanted
    error stop 1
  end subroutine

  subroutine expect_failure(status, wanted, words)
    integer, intent(in) :: status, wanted
    character(*), intent(in) :: words
    call expect("the status for: "//words, status == wanted)
    call expect("'"//words//"' in: "//cdpd_last_error(), index(cdpd_last_error(), words) > 0)
  end subroutine

  elemental logical function same_bits(a, b)
    real(dp), intent(in) :: a, b
    same_bits = transfer(a, 0_int64) == transfer(b, 0_int64)
  end function

  function argument(i)
    integer, intent(in) :: i
    character(:), allocatable :: argument
    integer :: length
    call get_command_argument(i, length=length)
    allocate (character(length) :: argument)
    call get_command_argument(i, argument)
  end function

end module
