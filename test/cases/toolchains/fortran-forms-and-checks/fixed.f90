C     use nothing
      module fixed
      use raw,
     & word_of_raw => word
      integer, parameter :: one = 1
      end
