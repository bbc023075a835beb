program example
  use, intrinsic :: iso_c_binding, only: c_double
  use dispersion
  implicit none
  real(c_double) :: km(5) = [9.0d0, 0.0d0, 4.0d0, 1.0d0, 7.5d0], gap
  integer, allocatable :: picks(:)
  integer :: stat
  character(128) :: message

  call dispersion_solve(km, 3, gap, picks)
  print '(f3.1, 5(1x, i0))', gap, picks  ! 4.0 2 3 1

  call dispersion_solve(km, 4, gap, picks, keep=DISPERSION_KEEP_MOST_EVEN)
  print '(5(i0, :, 1x))', picks  ! 2 3 5 1

  call dispersion_thin(km, 3.0_c_double, picks, required=[4], stat=stat, errmsg=message)
  if (stat == DISPERSION_OK) then
    print '(5(i0, :, 1x))', picks  ! 4 3 5
  else
    print '(a)', trim(message)
  end if
end program
