# Every structure of the library is opaque, but abidw takes one for public if its internal header
# has the name of a public header. This removes the members of those.
/<class-decl name='tsw_.*[^/]>$/,/<\/class-decl>/{
    /<class-decl name='tsw_/!d
    s/ size-in-bits='[0-9]*'//
    s/ \(id='[^']*'\)>/ is-declaration-only='yes' \1\/>/
}
