! Grids in x and y.

recursive function cdpd_grid_new_x(bounds, points, status) result(out)
  real(c_double), intent(in) :: bounds(:)
  integer(c_int), intent(in) :: points(:)
  integer, intent(out), optional :: status
  type(cdpd_grid) :: out
  interface
    integer(c_int) function c_grid_new_x(n, bounds, points, out) bind(c, name="cdpd_grid_new_x")
      import
      integer(c_size_t), value :: n
      real(c_double), intent(in) :: bounds(*)
      integer(c_int), intent(in) :: points(*)
      type(c_ptr), intent(out) :: out
    end function
  end interface
  integer(c_size_t) :: n
  integer(c_int) :: code
  n = size(points, kind=c_size_t)
  code = CDPD_OK
  call require_shape("bounds", shape(bounds), [int(n) + 1], code)
  if (code == CDPD_OK) code = c_grid_new_x(n, bounds, points, out%ptr)
  call finish(code, status)
end function

recursive function cdpd_grid_new_y(bounds, points, maps, parameters, status) result(out)
  real(c_double), intent(in) :: bounds(:), parameters(:)
  integer(c_int), intent(in) :: points(:), maps(:)
  integer, intent(out), optional :: status
  type(cdpd_grid) :: out
  interface
    integer(c_int) function c_grid_new_y(n, bounds, points, maps, parameters, out) &
        bind(c, name="cdpd_grid_new_y")
      import
      integer(c_size_t), value :: n
      real(c_double), intent(in) :: bounds(*), parameters(*)
      integer(c_int), intent(in) :: points(*), maps(*)
      type(c_ptr), intent(out) :: out
    end function
  end interface
  integer(c_size_t) :: n
  integer(c_int) :: code
  n = size(points, kind=c_size_t)
  code = CDPD_OK
  call require_shape("bounds", shape(bounds), [int(n) + 1], code)
  call require_shape("maps", shape(maps), [int(n)], code)
  call require_shape("parameters", shape(parameters), [int(n)], code)
  if (code == CDPD_OK) code = c_grid_new_y(n, bounds, points, maps, parameters, out%ptr)
  call finish(code, status)
end function

recursive function cdpd_grid_new_single_y(y, status) result(out)
  real(c_double), intent(in) :: y
  integer, intent(out), optional :: status
  type(cdpd_grid) :: out
  interface
    integer(c_int) function c_grid_new_single_y(y, out) bind(c, name="cdpd_grid_new_single_y")
      import
      real(c_double), value :: y
      type(c_ptr), intent(out) :: out
    end function
  end interface
  call finish(c_grid_new_single_y(y, out%ptr), status)
end function

recursive function cdpd_grid_new_named_x(name, status) result(out)
  character(*), intent(in) :: name
  integer, intent(out), optional :: status
  type(cdpd_grid) :: out
  interface
    integer(c_int) function c_grid_new_named_x(name, out) bind(c, name="cdpd_grid_new_named_x")
      import
      character(kind=c_char), intent(in) :: name(*)
      type(c_ptr), intent(out) :: out
    end function
  end interface
  call finish(c_grid_new_named_x(to_c(name), out%ptr), status)
end function

recursive function cdpd_grid_new_named_y(name, status) result(out)
  character(*), intent(in) :: name
  integer, intent(out), optional :: status
  type(cdpd_grid) :: out
  interface
    integer(c_int) function c_grid_new_named_y(name, out) bind(c, name="cdpd_grid_new_named_y")
      import
      character(kind=c_char), intent(in) :: name(*)
      type(c_ptr), intent(out) :: out
    end function
  end interface
  call finish(c_grid_new_named_y(to_c(name), out%ptr), status)
end function

recursive function cdpd_grid_node_count(grid, status) result(out)
  type(cdpd_grid), intent(in) :: grid
  integer, intent(out), optional :: status
  integer(c_int) :: out
  interface
    integer(c_int) function c_grid_node_count(grid, out) bind(c, name="cdpd_grid_node_count")
      import
      type(c_ptr), value :: grid
      integer(c_size_t), intent(out) :: out
    end function
  end interface
  integer(c_size_t) :: found
  call finish(c_grid_node_count(grid%ptr, found), status)
  out = int(found, c_int)
end function

recursive subroutine cdpd_grid_nodes(grid, out, status)
  type(cdpd_grid), intent(in) :: grid
  real(c_double), intent(out) :: out(:)
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_grid_nodes(grid, n, out) bind(c, name="cdpd_grid_nodes")
      import
      type(c_ptr), value :: grid
      integer(c_size_t), value :: n
      real(c_double), intent(out) :: out(*)
    end function
  end interface
  integer(c_size_t) :: n
  n = size(out, kind=c_size_t)
  call finish(c_grid_nodes(grid%ptr, n, out), status)
end subroutine

recursive subroutine cdpd_grid_free(grid)
  type(cdpd_grid), intent(inout) :: grid
  interface
    subroutine c_grid_free(grid) bind(c, name="cdpd_grid_free")
      import
      type(c_ptr), value :: grid
    end subroutine
  end interface
  call c_grid_free(grid%ptr)
  grid%ptr = c_null_ptr
end subroutine
