# The header as C++. It is apart from `make test`, which needs no C++ compiler.

.PHONY: test-header-cxx
test-header-cxx: all ## Compile and run the C header as C++
	$(CXX) -std=c++11 -pedantic -Wall -Wextra -Werror -Wconversion -Wold-style-cast \
		-Wzero-as-null-pointer-constant -Iinclude -x c++ tests/c_programs/header_user.c -x none \
		$(RELEASE_DIR)/libdispersion.a $(STATIC_LIBS) -o $(RELEASE_DIR)/header_user_cxx
	$(RELEASE_DIR)/header_user_cxx
