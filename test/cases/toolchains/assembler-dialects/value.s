.data
.global value
.type value, @object
.size value, 4
value: .long 7
.section .note.GNU-stack,"",@progbits
