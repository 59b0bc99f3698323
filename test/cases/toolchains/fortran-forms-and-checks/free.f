use fixed
use cooked
print '(3i2)', one, word_of_raw, seven
end
