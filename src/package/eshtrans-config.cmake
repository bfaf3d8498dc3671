include(${CMAKE_CURRENT_LIST_DIR}/eshtrans-targets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/eshtrans-functions.cmake)
