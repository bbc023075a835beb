program example
  use, intrinsic :: iso_fortran_env, only: real64
  use dispersion
  implicit none
  real(real64) :: km(5) = [9.0, 0.0, 4.0, 1.0, 7.5], gap
  integer, allocatable :: picks(:)
  integer :: stat
  character(128) :: message

  call dispersion_solve(km, 3, gap, picks)
  print '(f3.1, *(1x, i0))', gap, picks  ! 4.0 2 3 1

  call dispersion_thin(km, 3.0_real64, picks, required=[4], stat=stat, errmsg=message)
  if (stat /= DISPERSION_OK) error stop trim(message)
  print '(*(i0, :, 1x))', picks  ! 4 3 5
end program
