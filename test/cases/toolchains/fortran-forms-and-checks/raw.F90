module raw
integer, parameter :: word = 2
end
