! chebdpd: double parton distributions. Compile this file with your own compiler, and link
! -lchebdpd. It includes the files of the folder chebdpd_fortran beside it.
!
! The calls are those of chebdpd.h, which describes them, with these changes:
! - A call that yields one number or a handle is a function. Arrays and texts are arguments.
! - Every call that can fail ends in an optional `status`. Without it, a failure stops the program.
! - What may be NULL is optional. Lengths are taken from the arrays, whose shapes are checked.
! - Flavours are indexed (-6:6), and pairs (-6:6, -6:6) as (parton 1, parton 2).
!
! All procedures are recursive, so that no compiler option can make threads share their variables.
module chebdpd
  use, intrinsic :: iso_c_binding
  implicit none
  private

  integer(c_int), parameter, public :: CDPD_OK = 0, CDPD_ERROR_ARGUMENT = 1, &
      CDPD_ERROR_RANGE = 2, CDPD_ERROR_IO = 3, CDPD_ERROR_FORMAT = 4, CDPD_ERROR_MEMORY = 5, &
      CDPD_ERROR_CALLBACK = 6, CDPD_ERROR_CANCELLED = 7, CDPD_ERROR_INTERNAL = 8
  integer(c_int), parameter, public :: CDPD_LO = 0, CDPD_NLO = 1, CDPD_NNLO = 2
  integer(c_int), parameter, public :: CDPD_UNPOLARIZED = 0, CDPD_LONGITUDINAL = 1, &
      CDPD_TRANSVERSE = 2
  integer(c_int), parameter, public :: CDPD_NF_AUTO = 0
  integer(c_int), parameter, public :: CDPD_MAP_POWER = 1, CDPD_MAP_GAUSSIAN = 2, &
      CDPD_MAP_EXPONENTIAL = 3, CDPD_MAP_EXP_SQRT = 4
  integer(c_int), parameter, public :: CDPD_INTRINSIC = 1, CDPD_SPLITTING = 2

  ! Bit patterns, since ieee_value cannot make a constant.
  real(c_double), parameter, public :: &
      CDPD_INFINITY = transfer(int(z'7FF0000000000000', c_int64_t), 1.0_c_double)
  real(c_double), parameter :: NAN = transfer(int(z'7FF8000000000000', c_int64_t), 1.0_c_double)

  type, public :: cdpd_grid
    type(c_ptr), private :: ptr = c_null_ptr
  end type
  type, public :: cdpd_theory
    type(c_ptr), private :: ptr = c_null_ptr
  end type
  type, public :: cdpd_pdf
    type(c_ptr), private :: ptr = c_null_ptr
  end type
  type, public :: cdpd_model
    type(c_ptr), private :: ptr = c_null_ptr
  end type
  type, public :: cdpd_convolution
    type(c_ptr), private :: ptr = c_null_ptr
  end type
  type, public :: cdpd_dpd
    type(c_ptr), private :: ptr = c_null_ptr
  end type
  type, public :: cdpd_table
    type(c_ptr), private :: ptr = c_null_ptr
  end type

  public :: cdpd_pdf_fn, cdpd_dpd_fn, cdpd_start_fn, cdpd_dpd_at_start_fn, cdpd_kernel_fn, &
      cdpd_progress_fn
  public :: cdpd_last_error, cdpd_version, cdpd_set_threads, cdpd_get_threads, cdpd_set_progress
  public :: cdpd_grid_new_x, cdpd_grid_new_y, cdpd_grid_new_single_y, cdpd_grid_new_named_x, &
      cdpd_grid_new_named_y, cdpd_grid_node_count, cdpd_grid_nodes, cdpd_grid_free
  public :: cdpd_theory_new, cdpd_theory_new_les_houches, cdpd_theory_from_pdf, &
      cdpd_theory_from_dpd, cdpd_theory_set_order, cdpd_theory_set_highest_available, &
      cdpd_theory_set_step, cdpd_theory_order, cdpd_theory_masses, cdpd_theory_matching_scales, &
      cdpd_theory_nf, cdpd_theory_alphas, cdpd_theory_free
  public :: cdpd_pdf_from_callback, cdpd_pdf_from_les_houches, cdpd_pdf_from_lhapdf, &
      cdpd_pdf_resample, cdpd_pdf_xf, cdpd_pdf_xf_all, cdpd_pdf_alphas, cdpd_pdf_starting_scale, &
      cdpd_pdf_metadata, cdpd_pdf_evolution_deviation, cdpd_pdf_free
  public :: cdpd_model_new, cdpd_model_set, cdpd_model_get, cdpd_model_set_polarized_pdf, &
      cdpd_model_free
  public :: cdpd_convolution_new, cdpd_convolution_new_with_logs, cdpd_convolution_free, &
      cdpd_pdf_convolved_xf, cdpd_dpd_convolve, cdpd_evolution_matrix
  public :: cdpd_dpd_memory_needed, cdpd_dpd_from_model, cdpd_dpd_from_product, &
      cdpd_dpd_from_splitting, cdpd_dpd_from_callback, cdpd_dpd_from_callback_with_starts, &
      cdpd_dpd_new_zero
  public :: cdpd_dpd_evolve, cdpd_dpd_evolve_into, cdpd_dpd_evolve_selected, cdpd_dpd_add, &
      cdpd_dpd_multiply, cdpd_dpd_conjugate, cdpd_dpd_scales, cdpd_dpd_describe, cdpd_dpd_xxf, &
      cdpd_dpd_xxf_estimate, cdpd_dpd_xxf_all, cdpd_dpd_xxf_many, cdpd_dpd_node_count, &
      cdpd_dpd_nodes, cdpd_dpd_node_values, cdpd_dpd_set_node_values, cdpd_dpd_save, &
      cdpd_dpd_load, cdpd_dpd_free
  public :: cdpd_dpd_luminosity, cdpd_dpd_luminosity_sum, cdpd_dpd_luminosity_many, &
      cdpd_dpd_sigma_eff, cdpd_dpd_integrated_f, cdpd_dpd_msbar_f, cdpd_dpd_momentum_sum_rule, &
      cdpd_dpd_number_sum_rule
  public :: cdpd_table_new, cdpd_table_new_fixed_nf, cdpd_table_conjugate, cdpd_table_dpd, &
      cdpd_table_mu_range, cdpd_table_nf, cdpd_table_set_budget, cdpd_table_memory, &
      cdpd_table_prepare, cdpd_table_xxf, cdpd_table_xxf_all, cdpd_table_xxf_many, &
      cdpd_table_xxf_all_many, cdpd_table_save, cdpd_table_load, cdpd_table_free
  public :: cdpd_table_luminosity, cdpd_table_luminosity_sum, cdpd_table_luminosity_many, &
      cdpd_table_sigma_eff, cdpd_table_integrated_f
  public :: cdpd_table_open, cdpd_table_open_text, cdpd_dpd_open, cdpd_dpd_open_text, &
      cdpd_pdf_open, cdpd_pdf_open_text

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

    real(c_double) function cdpd_kernel_fn(z, zb)
      import
      real(c_double), intent(in) :: z, zb
    end function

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
    procedure(cdpd_kernel_fn), pointer, nopass :: kernel => null()
  end type
  type :: progress_callback
    procedure(cdpd_progress_fn), pointer, nopass :: progress => null()
  end type

  ! Pure, to give texts their length. A function of deferred length would not do: gfortran keeps
  ! that length in a variable that threads share.
  interface
    pure type(c_ptr) function c_last_error() bind(c, name="cdpd_last_error")
      import
    end function

    pure type(c_ptr) function c_version() bind(c, name="cdpd_version")
      import
    end function

    pure integer(c_size_t) function c_strlen(text) bind(c, name="strlen")
      import
      type(c_ptr), value :: text
    end function
  end interface

contains

  include "chebdpd_fortran/boundary.inc"
  include "chebdpd_fortran/callbacks.inc"
  include "chebdpd_fortran/general.inc"
  include "chebdpd_fortran/grid.inc"
  include "chebdpd_fortran/theory.inc"
  include "chebdpd_fortran/pdf.inc"
  include "chebdpd_fortran/model.inc"
  include "chebdpd_fortran/convolution.inc"
  include "chebdpd_fortran/dpd_new.inc"
  include "chebdpd_fortran/dpd.inc"
  include "chebdpd_fortran/dpd_integrals.inc"
  include "chebdpd_fortran/table.inc"
  include "chebdpd_fortran/table_integrals.inc"
  include "chebdpd_fortran/card.inc"

end module
