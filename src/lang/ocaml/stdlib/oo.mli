type tag
val copy : (< .. > as 'a) -> 'a
val id : < .. > -> int
val new_method : string -> tag
val public_method_label : string -> tag
