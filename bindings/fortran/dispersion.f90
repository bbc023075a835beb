! dispersion for Fortran 2003: exact max-min dispersion on a line. MIT licence.
!
!     call dispersion_solve(km, 3, gap, indices)
!
! Compile this file with your program, since module files differ between compilers, and link with
! -ldispersion. dispersion.h says what each question means and costs; this module only converts.
!
! Points, gaps, the period and the tolerance are all real(real64) or all integer(int64). Counts, labels
! and indices are default integers. Indices count from 1 along the array that was passed, whatever its
! bounds or stride.
! On an error, stat and errmsg receive the cause and no array is allocated; without stat, the program stops.
!
! Every procedure is recursive. That gives each call its own locals, so that threads can call it at once.
module dispersion
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: error_unit
  implicit none
  private

  public :: dispersion_solve, dispersion_decide, dispersion_thin, dispersion_curve

  ! Values of stat.
  integer, parameter, public :: DISPERSION_OK = 0
  integer, parameter, public :: DISPERSION_ERROR_NOT_FINITE = 2
  integer, parameter, public :: DISPERSION_ERROR_TOO_FEW_POINTS = 3
  integer, parameter, public :: DISPERSION_ERROR_INVALID_ARGUMENT = 4
  integer, parameter, public :: DISPERSION_ERROR_UNSUPPORTED = 5
  integer, parameter, public :: DISPERSION_ERROR_OUT_OF_MEMORY = 7
  integer, parameter, public :: DISPERSION_ERROR_INTERNAL = 8

  ! Values of algorithm.
  integer, parameter, public :: DISPERSION_ALGORITHM_AUTO = 0
  integer, parameter, public :: DISPERSION_ALGORITHM_MATRIX_SEARCH = 1
  integer, parameter, public :: DISPERSION_ALGORITHM_FAST_MATRIX_SEARCH = 2

  ! Values of keep.
  integer, parameter, public :: DISPERSION_KEEP_HEAVIEST = 0
  integer, parameter, public :: DISPERSION_KEEP_STRONGEST_FIRST = 1
  integer, parameter, public :: DISPERSION_KEEP_LOCAL_MAXIMA = 2

  integer(c_int32_t), parameter :: DISPERSION_ASSUME_SORTED = 1
  integer, parameter :: POINT_BYTES = 8

  ! (points, p, gap [, indices]): chooses p points so that the smallest gap is as large as possible.
  ! Where no pair counts, gap is infinity, or huge(gap) for integers.
  interface dispersion_solve
    module procedure solve_real, solve_integer
  end interface

  ! (points, p, gap, feasible [, indices]): can p points be chosen, every two at least gap apart?
  ! If not, indices is empty.
  interface dispersion_decide
    module procedure decide_real, decide_integer
  end interface

  ! (points, gap, indices [, weights]): keeps the most points, every two at least gap apart.
  ! With weights, it follows the rule keep.
  interface dispersion_thin
    module procedure thin_real, thin_integer
  end interface

  ! (points, ps, gaps): the best gap for each p of ps, for the price of one sort.
  interface dispersion_curve
    module procedure curve_real, curve_integer
  end interface

  type, bind(c) :: c_options
    integer(c_int32_t) :: size = 0, algorithm = 0, flags = 0, threads = 0
    real(c_double) :: period = 0
    type(c_ptr) :: required = c_null_ptr
    integer(c_size_t) :: required_count = 0
    type(c_ptr) :: groups = c_null_ptr, weights = c_null_ptr, message = c_null_ptr
    integer(c_size_t) :: message_capacity = 0
    real(c_double) :: tolerance = 0
    integer(c_int32_t) :: keep = 0, reserved = 0
  end type

  ! One call: the C arguments, the memory that they point to, and the first error.
  type :: request
    integer(c_int32_t) :: status = DISPERSION_OK
    character(kind=c_char) :: message(256) = c_null_char
    type(c_options) :: options
    type(c_ptr) :: points = c_null_ptr, indices = c_null_ptr
    integer(c_size_t) :: n = 0, count = 0
    real(c_double), allocatable :: packed_reals(:), weights(:)
    integer(c_int64_t), allocatable :: packed_integers(:)
    integer(c_int32_t), allocatable :: groups(:)
    integer(c_size_t), allocatable :: required(:), ps(:), chosen(:)
  end type

  interface
    integer(c_int32_t) function c_solve(points, n, p, gap, indices, options) &
        bind(c, name='dispersion_solve')
      import
      type(c_ptr), value :: points, indices
      integer(c_size_t), value :: n, p
      real(c_double), intent(inout) :: gap
      type(c_options), intent(in) :: options
    end function

    integer(c_int32_t) function c_solve_i64(points, n, p, gap, indices, options) &
        bind(c, name='dispersion_solve_i64')
      import
      type(c_ptr), value :: points, indices
      integer(c_size_t), value :: n, p
      integer(c_int64_t), intent(inout) :: gap
      type(c_options), intent(in) :: options
    end function

    integer(c_int32_t) function c_decide(points, n, p, gap, feasible, indices, options) &
        bind(c, name='dispersion_decide')
      import
      type(c_ptr), value :: points, indices
      integer(c_size_t), value :: n, p
      real(c_double), value :: gap
      integer(c_int), intent(inout) :: feasible
      type(c_options), intent(in) :: options
    end function

    integer(c_int32_t) function c_decide_i64(points, n, p, gap, feasible, indices, options) &
        bind(c, name='dispersion_decide_i64')
      import
      type(c_ptr), value :: points, indices
      integer(c_size_t), value :: n, p
      integer(c_int64_t), value :: gap
      integer(c_int), intent(inout) :: feasible
      type(c_options), intent(in) :: options
    end function

    integer(c_int32_t) function c_thin(points, n, gap, count, indices, capacity, options) &
        bind(c, name='dispersion_thin')
      import
      type(c_ptr), value :: points, indices
      integer(c_size_t), value :: n, capacity
      real(c_double), value :: gap
      integer(c_size_t), intent(inout) :: count
      type(c_options), intent(in) :: options
    end function

    integer(c_int32_t) function c_thin_i64(points, n, gap, count, indices, capacity, options) &
        bind(c, name='dispersion_thin_i64')
      import
      type(c_ptr), value :: points, indices
      integer(c_size_t), value :: n, capacity
      integer(c_int64_t), value :: gap
      integer(c_size_t), intent(inout) :: count
      type(c_options), intent(in) :: options
    end function

    integer(c_int32_t) function c_curve(points, n, ps, m, gaps, options) &
        bind(c, name='dispersion_curve')
      import
      type(c_ptr), value :: points
      integer(c_size_t), value :: n, m
      integer(c_size_t), intent(in) :: ps(*)
      real(c_double), intent(inout) :: gaps(*)
      type(c_options), intent(in) :: options
    end function

    integer(c_int32_t) function c_curve_i64(points, n, ps, m, gaps, options) &
        bind(c, name='dispersion_curve_i64')
      import
      type(c_ptr), value :: points
      integer(c_size_t), value :: n, m
      integer(c_size_t), intent(in) :: ps(*)
      integer(c_int64_t), intent(inout) :: gaps(*)
      type(c_options), intent(in) :: options
    end function
  end interface

contains

  ! Callers may pass any argument by position, so a new one goes last.
  recursive subroutine solve_real(points, p, gap, indices, &
      period, required, groups, algorithm, threads, assume_sorted, stat, errmsg, weights, tolerance)
    real(c_double), intent(in), target :: points(:)
    integer, intent(in) :: p
    real(c_double), intent(out) :: gap
    integer, allocatable, intent(out), optional :: indices(:)
    real(c_double), intent(in), optional :: period, tolerance
    integer, intent(in), optional :: required(:), groups(:), algorithm, threads
    logical, intent(in), optional :: assume_sorted
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    real(c_double), intent(in), optional :: weights(:)
    type(request), target :: r

    call take_reals(r, points, period, tolerance)
    call take_options(r, required, groups, algorithm, threads, assume_sorted)
    if (present(weights)) call take_weights(r, weights)
    gap = 0
    call take_p(r, p, present(indices))
    if (ok(r)) r%status = c_solve(r%points, r%n, r%count, gap, r%indices, r%options)
    call give_indices(r, indices)
    call report(r, stat, errmsg)
  end subroutine

  recursive subroutine solve_integer(points, p, gap, indices, &
      period, required, groups, algorithm, threads, assume_sorted, stat, errmsg, weights, tolerance)
    integer(c_int64_t), intent(in), target :: points(:)
    integer, intent(in) :: p
    integer(c_int64_t), intent(out) :: gap
    integer, allocatable, intent(out), optional :: indices(:)
    integer(c_int64_t), intent(in), optional :: period, tolerance
    integer, intent(in), optional :: required(:), groups(:), algorithm, threads
    logical, intent(in), optional :: assume_sorted
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    real(c_double), intent(in), optional :: weights(:)
    type(request), target :: r

    call take_integers(r, points, period, tolerance)
    call take_options(r, required, groups, algorithm, threads, assume_sorted)
    if (present(weights)) call take_weights(r, weights)
    gap = 0
    call take_p(r, p, present(indices))
    if (ok(r)) r%status = c_solve_i64(r%points, r%n, r%count, gap, r%indices, r%options)
    call make_signed(r, gap)
    call give_indices(r, indices)
    call report(r, stat, errmsg)
  end subroutine

  recursive subroutine decide_real(points, p, gap, feasible, indices, &
      period, required, groups, algorithm, threads, assume_sorted, stat, errmsg, weights, tolerance)
    real(c_double), intent(in), target :: points(:)
    integer, intent(in) :: p
    real(c_double), intent(in) :: gap
    logical, intent(out) :: feasible
    integer, allocatable, intent(out), optional :: indices(:)
    real(c_double), intent(in), optional :: period, tolerance
    integer, intent(in), optional :: required(:), groups(:), algorithm, threads
    logical, intent(in), optional :: assume_sorted
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    real(c_double), intent(in), optional :: weights(:)
    type(request), target :: r
    integer(c_int) :: answer

    call take_reals(r, points, period, tolerance)
    call take_options(r, required, groups, algorithm, threads, assume_sorted)
    if (present(weights)) call take_weights(r, weights)
    answer = 0
    call take_p(r, p, present(indices))
    if (ok(r)) r%status = c_decide(r%points, r%n, r%count, gap, answer, r%indices, r%options)
    feasible = answer /= 0
    if (.not. feasible) r%count = 0
    call give_indices(r, indices)
    call report(r, stat, errmsg)
  end subroutine

  recursive subroutine decide_integer(points, p, gap, feasible, indices, &
      period, required, groups, algorithm, threads, assume_sorted, stat, errmsg, weights, tolerance)
    integer(c_int64_t), intent(in), target :: points(:)
    integer, intent(in) :: p
    integer(c_int64_t), intent(in) :: gap
    logical, intent(out) :: feasible
    integer, allocatable, intent(out), optional :: indices(:)
    integer(c_int64_t), intent(in), optional :: period, tolerance
    integer, intent(in), optional :: required(:), groups(:), algorithm, threads
    logical, intent(in), optional :: assume_sorted
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    real(c_double), intent(in), optional :: weights(:)
    type(request), target :: r
    integer(c_int) :: answer

    call take_integers(r, points, period, tolerance)
    call take_options(r, required, groups, algorithm, threads, assume_sorted)
    if (present(weights)) call take_weights(r, weights)
    answer = 0
    call take_p(r, p, present(indices))
    call refuse_negative(r, 'gap', gap)
    if (ok(r)) r%status = c_decide_i64(r%points, r%n, r%count, gap, answer, r%indices, r%options)
    feasible = answer /= 0
    if (.not. feasible) r%count = 0
    call give_indices(r, indices)
    call report(r, stat, errmsg)
  end subroutine

  recursive subroutine thin_real(points, gap, indices, weights, &
      period, required, groups, algorithm, threads, assume_sorted, stat, errmsg, keep, tolerance)
    real(c_double), intent(in), target :: points(:)
    real(c_double), intent(in) :: gap
    integer, allocatable, intent(out) :: indices(:)
    real(c_double), intent(in), optional :: weights(:)
    real(c_double), intent(in), optional :: period, tolerance
    integer, intent(in), optional :: required(:), groups(:), algorithm, threads, keep
    logical, intent(in), optional :: assume_sorted
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(request), target :: r

    call take_reals(r, points, period, tolerance)
    call take_options(r, required, groups, algorithm, threads, assume_sorted)
    if (present(weights)) call take_weights(r, weights)
    if (present(keep)) call take_keep(r, keep)
    call make_room(r, r%n)
    if (ok(r)) r%status = c_thin(r%points, r%n, gap, r%count, r%indices, r%n, r%options)
    call give_indices(r, indices)
    call report(r, stat, errmsg)
  end subroutine

  recursive subroutine thin_integer(points, gap, indices, weights, &
      period, required, groups, algorithm, threads, assume_sorted, stat, errmsg, keep, tolerance)
    integer(c_int64_t), intent(in), target :: points(:)
    integer(c_int64_t), intent(in) :: gap
    integer, allocatable, intent(out) :: indices(:)
    real(c_double), intent(in), optional :: weights(:)
    integer(c_int64_t), intent(in), optional :: period, tolerance
    integer, intent(in), optional :: required(:), groups(:), algorithm, threads, keep
    logical, intent(in), optional :: assume_sorted
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(request), target :: r

    call take_integers(r, points, period, tolerance)
    call take_options(r, required, groups, algorithm, threads, assume_sorted)
    if (present(weights)) call take_weights(r, weights)
    if (present(keep)) call take_keep(r, keep)
    call refuse_negative(r, 'gap', gap)
    call make_room(r, r%n)
    if (ok(r)) r%status = c_thin_i64(r%points, r%n, gap, r%count, r%indices, r%n, r%options)
    call give_indices(r, indices)
    call report(r, stat, errmsg)
  end subroutine

  recursive subroutine curve_real(points, ps, gaps, &
      period, required, groups, algorithm, threads, assume_sorted, stat, errmsg, tolerance)
    real(c_double), intent(in), target :: points(:)
    integer, intent(in) :: ps(:)
    real(c_double), allocatable, intent(out) :: gaps(:)
    real(c_double), intent(in), optional :: period, tolerance
    integer, intent(in), optional :: required(:), groups(:), algorithm, threads
    logical, intent(in), optional :: assume_sorted
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(request), target :: r
    integer :: failure

    call take_reals(r, points, period, tolerance)
    call take_options(r, required, groups, algorithm, threads, assume_sorted)
    call take_ps(r, ps)
    allocate (gaps(size(ps)), stat=failure)
    call check_allocation(r, failure)
    if (ok(r)) r%status = c_curve(r%points, r%n, r%ps, size(ps, kind=c_size_t), gaps, r%options)
    if (.not. ok(r) .and. allocated(gaps)) deallocate (gaps)
    call report(r, stat, errmsg)
  end subroutine

  recursive subroutine curve_integer(points, ps, gaps, &
      period, required, groups, algorithm, threads, assume_sorted, stat, errmsg, tolerance)
    integer(c_int64_t), intent(in), target :: points(:)
    integer, intent(in) :: ps(:)
    integer(c_int64_t), allocatable, intent(out) :: gaps(:)
    integer(c_int64_t), intent(in), optional :: period, tolerance
    integer, intent(in), optional :: required(:), groups(:), algorithm, threads
    logical, intent(in), optional :: assume_sorted
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    type(request), target :: r
    integer :: failure, i

    call take_integers(r, points, period, tolerance)
    call take_options(r, required, groups, algorithm, threads, assume_sorted)
    call take_ps(r, ps)
    allocate (gaps(size(ps)), stat=failure)
    call check_allocation(r, failure)
    if (ok(r)) r%status = c_curve_i64(r%points, r%n, r%ps, size(ps, kind=c_size_t), gaps, r%options)
    do i = 1, size(ps)
      if (ok(r)) call make_signed(r, gaps(i))
    end do
    if (.not. ok(r) .and. allocated(gaps)) deallocate (gaps)
    call report(r, stat, errmsg)
  end subroutine

  ! Contiguous points are read in place. A section is packed here, not by the compiler, whose temporary
  ! may overflow the stack and cannot report a lack of memory.
  recursive subroutine take_reals(r, points, period, tolerance)
    type(request), intent(inout), target :: r
    real(c_double), intent(in), target :: points(:)
    real(c_double), intent(in), optional :: period, tolerance
    integer :: failure

    if (present(period)) r%options%period = period
    if (present(tolerance)) r%options%tolerance = tolerance
    r%n = size(points, kind=c_size_t)
    if (r%n == 0) return
    r%points = c_loc(points(1))
    if (r%n == 1) return
    if (are_adjacent(c_loc(points(1)), c_loc(points(2)))) return
    allocate (r%packed_reals(r%n), stat=failure)
    call check_allocation(r, failure)
    if (.not. ok(r)) return
    call pack_reals(points, r%packed_reals)
    r%points = c_loc(r%packed_reals)
  end subroutine

  recursive subroutine take_integers(r, points, period, tolerance)
    type(request), intent(inout), target :: r
    integer(c_int64_t), intent(in), target :: points(:)
    integer(c_int64_t), intent(in), optional :: period, tolerance
    integer :: failure

    if (present(period)) then
      call check_exact(r, 'period', period)
      r%options%period = real(period, c_double)
    end if
    if (present(tolerance)) then
      call check_exact(r, 'tolerance', tolerance)
      r%options%tolerance = real(tolerance, c_double)
    end if
    r%n = size(points, kind=c_size_t)
    if (r%n == 0) return
    r%points = c_loc(points(1))
    if (r%n == 1) return
    if (are_adjacent(c_loc(points(1)), c_loc(points(2)))) return
    allocate (r%packed_integers(r%n), stat=failure)
    call check_allocation(r, failure)
    if (.not. ok(r)) return
    call pack_integers(points, r%packed_integers)
    r%points = c_loc(r%packed_integers)
  end subroutine

  ! An array has one stride, so its first two points tell whether it is contiguous.
  recursive logical function are_adjacent(first, second)
    type(c_ptr), intent(in) :: first, second
    are_adjacent = transfer(second, 0_c_intptr_t) - transfer(first, 0_c_intptr_t) == POINT_BYTES
  end function

  ! These arguments are not targets, so the compiler knows that they do not overlap, and needs no temporary.
  recursive subroutine pack_reals(section, packed)
    real(c_double), intent(in) :: section(:)
    real(c_double), intent(out) :: packed(:)
    packed = section
  end subroutine

  recursive subroutine pack_integers(section, packed)
    integer(c_int64_t), intent(in) :: section(:)
    integer(c_int64_t), intent(out) :: packed(:)
    packed = section
  end subroutine

  recursive subroutine take_options(r, required, groups, algorithm, threads, assume_sorted)
    type(request), intent(inout), target :: r
    integer, intent(in), optional :: required(:), groups(:), algorithm, threads
    logical, intent(in), optional :: assume_sorted

    r%options%size = size(transfer(r%options, [c_null_char]), kind=c_int32_t)
    r%options%message = c_loc(r%message)
    r%options%message_capacity = size(r%message, kind=c_size_t)
    if (r%n > huge(0)) then
      call fail(r, DISPERSION_ERROR_UNSUPPORTED, 'there are more points than a default integer can index')
    end if
    if (present(required)) call take_required(r, required)
    if (present(groups)) call take_groups(r, groups)
    if (present(algorithm)) then
      call refuse_negative(r, 'algorithm', wide(algorithm))
      r%options%algorithm = clamped(algorithm)
    end if
    if (present(threads)) then
      call refuse_negative(r, 'threads', wide(threads))
      r%options%threads = clamped(threads)
    end if
    if (present(assume_sorted)) then
      if (assume_sorted) r%options%flags = DISPERSION_ASSUME_SORTED
    end if
  end subroutine

  recursive subroutine take_required(r, required)
    type(request), intent(inout), target :: r
    integer, intent(in) :: required(:)
    integer :: i, failure

    allocate (r%required(size(required)), stat=failure)
    call check_allocation(r, failure)
    if (.not. ok(r) .or. size(required) == 0) return
    do i = 1, size(required)
      if (required(i) < 1 .or. required(i) > r%n) then
        call refuse(r, item('required', i, required(i))//'; it must be from 1 to '//text(int(r%n, c_int64_t)))
        return
      end if
      r%required(i) = int(required(i) - 1, c_size_t)
    end do
    r%options%required = c_loc(r%required)
    r%options%required_count = size(required, kind=c_size_t)
  end subroutine

  recursive subroutine take_groups(r, groups)
    type(request), intent(inout), target :: r
    integer, intent(in) :: groups(:)
    integer :: i, failure

    call check_length(r, 'groups', size(groups, kind=c_size_t))
    allocate (r%groups(r%n), stat=failure)
    call check_allocation(r, failure)
    if (.not. ok(r) .or. r%n == 0) return
    do i = 1, size(groups)
      ! A compiler flag can make default integers wider than the labels.
      if (wide(groups(i)) < -2_c_int64_t**31 .or. wide(groups(i)) >= 2_c_int64_t**31) then
        call refuse(r, item('groups', i, groups(i))//'; it must fit in 32 bits')
        return
      end if
      r%groups(i) = int(groups(i), c_int32_t)
    end do
    r%options%groups = c_loc(r%groups)
  end subroutine

  recursive subroutine take_weights(r, weights)
    type(request), intent(inout), target :: r
    real(c_double), intent(in) :: weights(:)
    integer :: failure

    call check_length(r, 'weights', size(weights, kind=c_size_t))
    ! Never empty, so that it has an address: a null pointer would mean that there are no weights.
    allocate (r%weights(max(r%n, 1_c_size_t)), stat=failure)
    call check_allocation(r, failure)
    if (.not. ok(r)) return
    call pack_reals(weights, r%weights(:r%n))
    r%options%weights = c_loc(r%weights)
  end subroutine

  recursive subroutine take_keep(r, keep)
    type(request), intent(inout) :: r
    integer, intent(in) :: keep

    call refuse_negative(r, 'keep', wide(keep))
    r%options%keep = clamped(keep)
  end subroutine

  recursive subroutine take_p(r, p, wants_indices)
    type(request), intent(inout), target :: r
    integer, intent(in) :: p
    logical, intent(in) :: wants_indices

    call refuse_negative(r, 'p', wide(p))
    r%count = int(p, c_size_t)
    ! No indices are written where p > n, so an absurd p allocates nothing.
    if (wants_indices .and. r%count <= r%n) call make_room(r, int(p, c_size_t))
  end subroutine

  recursive subroutine take_ps(r, ps)
    type(request), intent(inout) :: r
    integer, intent(in) :: ps(:)
    integer :: i, failure

    allocate (r%ps(size(ps)), stat=failure)
    call check_allocation(r, failure)
    do i = 1, size(ps)
      if (ps(i) < 0) call refuse(r, item('ps', i, ps(i))//'; it must be zero or more')
      if (ok(r)) r%ps(i) = int(ps(i), c_size_t)
    end do
  end subroutine

  recursive subroutine make_room(r, capacity)
    type(request), intent(inout), target :: r
    integer(c_size_t), value :: capacity
    integer :: failure

    if (.not. ok(r) .or. capacity == 0) return
    allocate (r%chosen(capacity), stat=failure)
    call check_allocation(r, failure)
    if (ok(r)) r%indices = c_loc(r%chosen)
  end subroutine

  recursive subroutine give_indices(r, indices)
    type(request), intent(inout) :: r
    integer, allocatable, intent(inout), optional :: indices(:)
    integer :: failure

    if (.not. (ok(r) .and. present(indices))) return
    allocate (indices(r%count), stat=failure)
    call check_allocation(r, failure)
    if (ok(r) .and. r%count > 0) indices(:) = int(r%chosen(:r%count)) + 1
  end subroutine

  ! The C gap is unsigned. All ones means that no pair counts; other gaps of 2**63 or more do not fit.
  recursive subroutine make_signed(r, gap)
    type(request), intent(inout) :: r
    integer(c_int64_t), intent(inout) :: gap

    if (gap == -1) gap = huge(gap)
    if (gap < 0) call fail(r, DISPERSION_ERROR_UNSUPPORTED, 'the best gap is too large for integer(int64)')
  end subroutine

  recursive subroutine report(r, stat, errmsg)
    type(request), intent(in) :: r
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    character(size(r%message)) :: message

    message = ''
    if (.not. ok(r)) message = one_based(r%message)
    if (present(errmsg)) errmsg = message
    if (present(stat)) then
      stat = int(r%status)
    else if (.not. ok(r)) then
      write (error_unit, '(2a)') 'dispersion: ', trim(message)
      flush (error_unit)
      stop 1
    end if
  end subroutine

  ! Turns a C string such as "points[0] is NaN" into "points(1) is NaN".
  recursive function one_based(c_string) result(message)
    character(kind=c_char), intent(in) :: c_string(:)
    character(size(c_string)) :: message
    integer(c_int64_t) :: position
    integer :: i, left, right

    message = ''
    do i = 1, size(c_string)
      if (c_string(i) == c_null_char) exit
      message(i:i) = c_string(i)
    end do
    left = index(message, '[')
    right = index(message, ']')
    if (left == 0 .or. right <= left + 1) return
    if (verify(message(left + 1:right - 1), '0123456789') /= 0) return
    read (message(left + 1:right - 1), *) position
    message = message(:left - 1)//'('//text(position + 1)//')'//message(right + 1:)
  end function

  recursive pure logical function ok(r)
    type(request), intent(in) :: r
    ok = r%status == DISPERSION_OK
  end function

  ! Records an error as the library would, unless there is one already.
  recursive subroutine fail(r, status, message)
    type(request), intent(inout) :: r
    integer, intent(in) :: status
    character(*), intent(in) :: message
    integer :: i

    if (.not. ok(r)) return
    r%status = int(status, c_int32_t)
    do i = 1, min(len(message), size(r%message) - 1)
      r%message(i) = message(i:i)
    end do
  end subroutine

  recursive subroutine refuse(r, message)
    type(request), intent(inout) :: r
    character(*), intent(in) :: message
    call fail(r, DISPERSION_ERROR_INVALID_ARGUMENT, message)
  end subroutine

  ! C would read a negative number as a huge unsigned one.
  recursive subroutine refuse_negative(r, name, number)
    type(request), intent(inout) :: r
    character(*), intent(in) :: name
    integer(c_int64_t), intent(in) :: number
    if (number < 0) call refuse(r, name//' is '//text(number)//'; it must be zero or more')
  end subroutine

  ! The C options carry an integer length as a double.
  recursive subroutine check_exact(r, name, length)
    type(request), intent(inout) :: r
    character(*), intent(in) :: name
    integer(c_int64_t), intent(in) :: length
    integer(c_int64_t) :: significand

    call refuse_negative(r, name, length)
    significand = length
    do while (significand >= 2_c_int64_t**digits(0.0_c_double))
      if (btest(significand, 0)) call refuse(r, name//' is '//text(length)//'; it must be exact as a double')
      significand = significand/2
    end do
  end subroutine

  recursive subroutine check_length(r, name, length)
    type(request), intent(inout) :: r
    character(*), intent(in) :: name
    integer(c_size_t), intent(in) :: length

    if (length == r%n) return
    call refuse(r, name//' has length '//text(int(length, c_int64_t))// &
                ', but the number of points is '//text(int(r%n, c_int64_t)))
  end subroutine

  recursive subroutine check_allocation(r, failure)
    type(request), intent(inout) :: r
    integer, intent(in) :: failure
    if (failure /= 0) call fail(r, DISPERSION_ERROR_OUT_OF_MEMORY, 'out of memory')
  end subroutine

  recursive pure integer(c_int64_t) function wide(number)
    integer, intent(in) :: number
    wide = int(number, c_int64_t)
  end function

  recursive pure integer(c_int32_t) function clamped(number)
    integer, intent(in) :: number
    clamped = int(max(0_c_int64_t, min(wide(number), 2_c_int64_t**31 - 1)), c_int32_t)
  end function

  ! No result here has a deferred length: gfortran keeps those in static memory, which threads would share.
  recursive pure function padded(number)
    integer(c_int64_t), intent(in) :: number
    character(20) :: padded
    write (padded, '(i0)') number
  end function

  recursive pure function text(number)
    integer(c_int64_t), intent(in) :: number
    character(len_trim(padded(number))) :: text
    text = padded(number)
  end function

  ! Such as "ps(2) is -1".
  recursive pure function item(name, position, number)
    character(*), intent(in) :: name
    integer, intent(in) :: position, number
    character(len(name) + len(text(wide(position))) + len(text(wide(number))) + len('() is ')) :: item
    item = name//'('//text(wide(position))//') is '//text(wide(number))
  end function

end module dispersion
