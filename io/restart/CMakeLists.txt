find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)

target_sources(kilnflow_io PRIVATE
  checkpoint_reader.cpp checkpoint_writer.cpp checkpoints.cpp folder_lock.cpp provenance.cpp schedule.cpp checksum.cpp
  moved_defaults.cpp stop_signal.cpp trial_log.cpp)
target_link_libraries(kilnflow_io PRIVATE Threads::Threads ZLIB::ZLIB)
