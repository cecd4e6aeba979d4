! chebdpd: double parton distributions. Compile this file with your own compiler, and link
! -lchebdpd. It includes the files of the folder chebdpd_fortran beside it.
!
! The calls are those of chebdpd.h, which describes them, with these changes:
! - A call that yields one number or a handle is a function. Arrays and texts are arguments.
! - Every call that can fail ends in an optional `status`. Without it, a failure stops the program.
! - What may be NULL is optional. Lengths are taken from the arrays, whose shapes are checked.
! - Flavours are indexed (-6:6), and pairs (-6:6, -6:6) as (parton 1, parton 2).
! - The bins of a process count from 1.
!
! All procedures are recursive, so that no compiler option can make threads share their variables.
module chebdpd
  use, intrinsic :: iso_c_binding
  implicit none
  private

  include "chebdpd_fortran/generated_names.inc"
  include "chebdpd_fortran/generated_bindings.inc"

  ! Bit patterns, since ieee_value cannot make a constant.
  real(c_double), parameter, public :: &
      CDPD_INFINITY = transfer(int(z'7FF0000000000000', c_int64_t), 1.0_c_double)
  real(c_double), parameter :: NAN = transfer(int(z'7FF8000000000000', c_int64_t), 1.0_c_double)

  ! Callbacks. Their arrays arrive zeroed; to make the call fail, give a NaN.
  abstract interface
    subroutine cdpd_pdf_fn(x, xf)
      import
      real(c_double), intent(in) :: x
      real(c_double), intent(inout) :: xf(-6:6)
    end subroutine

    subroutine cdpd_dpd_fn(x1, x2, y, xxf)
      import
      real(c_double), intent(in) :: x1, x2, y
      real(c_double), intent(inout) :: xxf(-6:6, -6:6)
    end subroutine

    subroutine cdpd_start_fn(y, y_middle, mu0, nf0)
      import
      real(c_double), intent(in) :: y, y_middle
      real(c_double), intent(out) :: mu0
      integer(c_int), intent(inout) :: nf0
    end subroutine

    subroutine cdpd_dpd_at_start_fn(x1, x2, y, mu0, nf0, xxf)
      import
      real(c_double), intent(in) :: x1, x2, y, mu0
      integer(c_int), intent(in) :: nf0
      real(c_double), intent(inout) :: xxf(-6:6, -6:6)
    end subroutine

    ! In an octet the index 0 is gS, and 7 is gA.
    subroutine cdpd_colour_dpd_fn(x1, x2, y, mu0, nf0, xxf)
      import
      real(c_double), intent(in) :: x1, x2, y, mu0
      integer(c_int), intent(in) :: nf0
      real(c_double), intent(inout) :: xxf(-6:7, -6:7)
    end subroutine

    real(c_double) function cdpd_kernel_fn(z, zb)
      import
      real(c_double), intent(in) :: z, zb
    end function

    subroutine cdpd_quantity_fn(collision, factor1, factor2, values)
      import
      type(cdpd_collision), intent(in) :: collision
      real(c_double), intent(in) :: factor1, factor2
      real(c_double), intent(out) :: values(:)
    end subroutine

    subroutine cdpd_progress_fn(task, fraction, cancel)
      import
      character(*), intent(in) :: task
      real(c_double), intent(in) :: fraction
      logical, intent(inout) :: cancel
    end subroutine
  end interface

  ! What the C interface's `user` stands for.
  type :: callbacks
    procedure(cdpd_pdf_fn), pointer, nopass :: pdf => null()
    procedure(cdpd_dpd_fn), pointer, nopass :: dpd => null()
    procedure(cdpd_start_fn), pointer, nopass :: start => null()
    procedure(cdpd_dpd_at_start_fn), pointer, nopass :: dpd_at_start => null()
    procedure(cdpd_colour_dpd_fn), pointer, nopass :: colour_dpd => null()
    procedure(cdpd_kernel_fn), pointer, nopass :: kernel => null()
    procedure(cdpd_quantity_fn), pointer, nopass :: quantity => null()
  end type
  type :: progress_callback
    procedure(cdpd_progress_fn), pointer, nopass :: progress => null()
  end type

  interface
    pure integer(c_size_t) function c_strlen(text) bind(c, name="strlen")
      import
      type(c_ptr), value :: text
    end function
  end interface

contains

  include "chebdpd_fortran/boundary.inc"
  include "chebdpd_fortran/callbacks.inc"
  include "chebdpd_fortran/generated_calls.inc"
  include "chebdpd_fortran/with_callbacks.inc"
  include "chebdpd_fortran/with_arrays.inc"
  include "chebdpd_fortran/with_bins.inc"
  include "chebdpd_fortran/with_options.inc"
  include "chebdpd_fortran/with_weights.inc"

end module
