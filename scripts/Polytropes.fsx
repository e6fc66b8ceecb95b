// Loads the library into F# Interactive from a checkout, once scripts/build has run:
//     #load "scripts/Polytropes.fsx"
// Outside a checkout, `#r "nuget: Polytropes"` does the same.

#r "../artifacts/polytropes/Rationals.dll"
#r "../artifacts/polytropes/Polytropes.Algebra.dll"
#r "../artifacts/polytropes/Polytropes.CSharp.dll"
#load "../src/Algebra.FSharp/Interactive.fsx"
