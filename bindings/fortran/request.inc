! The part of a call that is the same for both types of point: options, indices and errors.
! A step that finds an error records it, and only the first is kept. So a call need not test after each step.
module dispersion_request
  use, intrinsic :: iso_fortran_env, only: error_unit
  use dispersion_constants
  use dispersion_c_interface
  implicit none

  ! Points as a C array: the caller's memory, or else packed, which holds the bits of either type.
  type :: column
    type(c_ptr) :: address = c_null_ptr
    integer(c_int64_t), allocatable :: packed(:)
  end type

  ! One call: the C arguments, the memory that they point to, and the first error.
  type :: request
    integer(c_int32_t) :: status = DISPERSION_OK
    character(kind=c_char) :: message(256) = c_null_char
    type(c_options) :: options
    type(column) :: points, ends
    character(6) :: name_of_points = 'points'
    type(c_ptr) :: indices = c_null_ptr
    integer(c_size_t) :: n = 0, count = 0
    real(c_double), allocatable :: weights(:)
    integer(c_int32_t), allocatable :: groups(:)
    integer(c_size_t), allocatable :: required(:), ps(:), chosen(:)
  end type

contains

  ! ---- Arguments ----

  ! The points come first, since these checks need their number.
  recursive subroutine take_options(r, required, groups, threads, assume_sorted, algorithm, weights, keep)
    type(request), intent(inout), target :: r
    integer, intent(in), optional :: required(:), groups(:), threads, algorithm, keep
    logical, intent(in), optional :: assume_sorted
    real(c_double), intent(in), optional :: weights(:)

    r%options%size = size(transfer(r%options, [c_null_char]), kind=c_int32_t)
    r%options%message = c_loc(r%message)
    r%options%message_capacity = size(r%message, kind=c_size_t)
    if (present(required)) call take_required(r, required)
    if (present(groups)) call take_groups(r, groups)
    if (present(algorithm)) call take_setting(r, 'algorithm', algorithm, r%options%algorithm)
    if (present(threads)) call take_setting(r, 'threads', threads, r%options%threads)
    if (present(weights)) call take_weights(r, weights)
    if (present(keep)) call take_setting(r, 'keep', keep, r%options%keep)
    if (present(assume_sorted)) then
      if (assume_sorted .and. labels_ascend(groups)) r%options%flags = DISPERSION_ASSUME_SORTED
    end if
  end subroutine

  ! Labels that do not ascend, as in a log in time order, break the promise of order. It is then ignored.
  recursive pure logical function labels_ascend(groups)
    integer, intent(in), optional :: groups(:)

    labels_ascend = .true.
    if (present(groups)) labels_ascend = all(groups(:size(groups) - 1) <= groups(2:))
  end function

  ! field is a part of r, which the two targets allow. No setting has a use for a value of 2**31 or more.
  recursive subroutine take_setting(r, name, number, field)
    type(request), intent(inout), target :: r
    character(*), intent(in) :: name
    integer, intent(in) :: number
    integer(c_int32_t), intent(inout), target :: field

    call refuse_negative(r, name, wide(number))
    if (ok(r)) field = int(min(wide(number), 2_c_int64_t**31 - 1), c_int32_t)
  end subroutine

  recursive subroutine take_required(r, required)
    type(request), intent(inout), target :: r
    integer, intent(in) :: required(:)
    integer :: i, failure

    allocate (r%required(size(required)), stat=failure)
    call check_allocation(r, failure)
    if (.not. ok(r) .or. size(required) == 0) return
    if (r%n > 2 .and. size(required, kind=c_size_t) == r%n .and. all(required == 0 .or. required == 1)) then
      call refuse(r, 'required has a 0 or 1 for each point, which looks like flags; '// &
        'pass indices: pack([(i, i = 1, n)], flags == 1)')
      return
    end if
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
    integer :: i, failure

    call check_length(r, 'weights', size(weights, kind=c_size_t))
    ! Never empty, so that it has an address: a null pointer would mean that there are no weights.
    allocate (r%weights(max(r%n, 1_c_size_t)), stat=failure)
    call check_allocation(r, failure)
    if (.not. ok(r)) return
    ! A loop, since for an array assignment the compiler may put a temporary on the stack.
    do i = 1, size(weights)
      r%weights(i) = weights(i)
    end do
    r%options%weights = c_loc(r%weights)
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

  ! ---- Checks ----

  ! C would read a negative number as a huge unsigned one.
  recursive subroutine refuse_negative(r, name, number)
    type(request), intent(inout) :: r
    character(*), intent(in) :: name
    integer(c_int64_t), intent(in) :: number
    if (number < 0) call refuse(r, name//' is '//text(number)//'; it must be zero or more')
  end subroutine

  ! Refuses an integer that a double would round.
  recursive subroutine check_exact(r, name, length)
    type(request), intent(inout) :: r
    character(*), intent(in) :: name
    integer(c_int64_t), intent(in) :: length
    integer(c_int64_t) :: significand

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
                ', but the number of '//r%name_of_points//' is '//text(int(r%n, c_int64_t)))
  end subroutine

  recursive subroutine check_allocation(r, failure)
    type(request), intent(inout) :: r
    integer, intent(in) :: failure
    if (failure /= 0) call fail(r, DISPERSION_ERROR_OUT_OF_MEMORY, 'out of memory')
  end subroutine

  recursive subroutine refuse(r, message)
    type(request), intent(inout) :: r
    character(*), intent(in) :: message
    call fail(r, DISPERSION_ERROR_INVALID_ARGUMENT, message)
  end subroutine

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

  recursive pure logical function ok(r)
    type(request), intent(in) :: r
    ok = r%status == DISPERSION_OK
  end function

  ! ---- Results ----

  ! Ends a call: gives the first r%count indices, counted from 1, or the error.
  recursive subroutine finish(r, stat, errmsg, indices)
    type(request), intent(inout) :: r
    integer, intent(out), optional :: stat
    character(*), intent(out), optional :: errmsg
    integer, allocatable, intent(inout), optional :: indices(:)

    if (present(indices)) call give_indices(r, indices)
    call report(r, stat, errmsg)
  end subroutine

  recursive subroutine give_indices(r, indices)
    type(request), intent(inout) :: r
    integer, allocatable, intent(inout) :: indices(:)
    integer :: failure

    if (.not. ok(r)) return
    allocate (indices(r%count), stat=failure)
    call check_allocation(r, failure)
    if (ok(r) .and. r%count > 0) indices(:) = int(r%chosen(:r%count)) + 1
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

  ! ---- Messages ----

  ! Turns a C string such as "points[0] is NaN" into "points(1) is NaN", with every index that it holds.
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
    do
      left = index(message, '[')
      right = index(message, ']')
      if (left == 0 .or. right <= left + 1) return
      if (verify(message(left + 1:right - 1), '0123456789') /= 0) return
      read (message(left + 1:right - 1), *) position
      message = message(:left - 1)//'('//text(position + 1)//')'//message(right + 1:)
    end do
  end function

  recursive pure integer(c_int64_t) function wide(number)
    integer, intent(in) :: number
    wide = int(number, c_int64_t)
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

end module
