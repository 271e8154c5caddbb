use str

set edit:completion:arg-completer[prompt] = {|_ @words|
  var key = $words[0]
  if (== (count $words) 1) {
    set key = ''
  } elif (has-key $offers $key' '$words[-2]) {
    set key = $key' '$words[-2]
  } elif (str:has-prefix $words[-1] -) {
    set key = $key' -'
  }
  if (and (has-key $offers $key) (not-eq $offers[$key] [])) { all $offers[$key] } else { edit:complete-filename $words[-1] }
}
