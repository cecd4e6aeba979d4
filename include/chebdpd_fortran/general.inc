! Calls that belong to no handle.

recursive function cdpd_last_error() result(text)
  character(c_strlen(c_last_error())) :: text
  call from_c(c_last_error(), text)
end function

recursive function cdpd_version() result(text)
  character(c_strlen(c_version())) :: text
  call from_c(c_version(), text)
end function

recursive subroutine cdpd_set_threads(threads, status)
  integer(c_int), intent(in) :: threads
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_set_threads(threads) bind(c, name="cdpd_set_threads")
      import
      integer(c_int), value :: threads
    end function
  end interface
  call finish(c_set_threads(threads), status)
end subroutine

recursive function cdpd_get_threads(status) result(out)
  integer, intent(out), optional :: status
  integer(c_int) :: out
  interface
    integer(c_int) function c_get_threads(out) bind(c, name="cdpd_get_threads")
      import
      integer(c_int), intent(out) :: out
    end function
  end interface
  call finish(c_get_threads(out), status)
end function

! This callback outlives the call and the module saves nothing, so `user` cannot point to it.
! It carries the bits of the procedure pointer instead.
recursive subroutine cdpd_set_progress(progress, status)
  procedure(cdpd_progress_fn), optional :: progress
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_set_progress(progress, user) bind(c, name="cdpd_set_progress")
      import
      type(c_funptr), value :: progress
      type(c_ptr), value :: user
    end function
  end interface
  type(progress_callback) :: user
  if (.not. present(progress)) then
    call finish(c_set_progress(c_null_funptr, c_null_ptr), status)
  else if (storage_size(user) > storage_size(c_null_ptr)) then
    call finish(refuse("this compiler's procedure pointers do not fit a C pointer"), status)
  else
    user%progress => progress
    call finish(c_set_progress(c_funloc(call_progress), transfer(user, c_null_ptr)), status)
  end if
end subroutine
