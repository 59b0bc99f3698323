cmake_minimum_required(VERSION 4.4)

include(show-call.cmake)

set(json [=[{ // Comments and trailing commas are allowed.
  "numbers": [1, -0.0, 0.1, 1e3, 1e-7, 1e17, 18446744073709551615, 18446744073709551616, 1e999],
  "text": "\u00e9\ud83d\ude00\u20ac\u0041\n\/",
  "nested": [[1, true], {"b": null, "a": {}}, []],
}]=])
show([==[string(JSON o GET "${json}")]==])
show([==[string(JSON o GET "${json}" text)]==])
show([==[string(JSON o GET "${json}" nested 0 1)]==])
show([==[string(JSON o GET "${json}" nested 1 b)]==])
show([==[string(JSON o GET_RAW "${json}" nested 1 b)]==])
show([==[string(JSON o TYPE "${json}" numbers 2)]==])
show([==[string(JSON o LENGTH "${json}" nested 1)]==])
show([==[string(JSON o MEMBER "${json}" nested 1 0)]==])
show([==[string(JSON o SET "[1]" 9 "{\"a\": [2]}")]==])
show([==[string(JSON o REMOVE "[1, 2, 3]" 1)]==])
show([==[string(JSON o EQUAL "[1]" "[1.0]")]==])
show([==[string(JSON o PARTIAL_EQUAL "{\"nested\": [{}, [true]]}" "${json}")]==])
show([==[string(JSON o STRING_ENCODE "a \"b\"\t")]==])

# The result names the path as far as the fault.
show([==[string(JSON o ERROR_VARIABLE error GET "${json}" nested 7 x)]==])
show([==[string(JSON o ERROR_VARIABLE error GET "${json}" text x y)]==])
show([==[string(JSON o ERROR_VARIABLE error MEMBER "${json}" nested 0)]==])
show([==[string(JSON o ERROR_VARIABLE error SET "${json}" text x 1)]==])
show([==[string(JSON o ERROR_VARIABLE error GET "{" x)]==])
show([==[string(JSON result ERROR_VARIABLE o GET "{}")]==])
