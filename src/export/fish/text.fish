# The files in this folder need fish 3.5. A function's result is in _ep_out.

function _ep_matches -a text regex
    string match -qr -- "(?s)$regex" $text
end

# A command substitution would split the result at newlines, were they not first taken out.
function _ep_replace -a text from to
    set -l parts (string split -- $from $text)
    set -g _ep_out $parts[1]
    for part in $parts[2..]
        set _ep_out "$_ep_out$to$part"
    end
end

# Spells out control characters, as ^[ or <202e>.
function _ep_printable -a text
    set -g _ep_out $text
    string match -qr -- '[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]' $text; or return 0
    set -l pairs $_ep_controls
    while set -q pairs[1]
        _ep_replace $_ep_out $pairs[1..2]
        set -e pairs[1..2]
    end
end

function _ep_trim -a text
    string match -qr -- '(?s)^\s*(?<trimmed>.*?)\s*\z' $text
    set -g _ep_out "$trimmed"
end

function _ep_before -a text mark
    set -g _ep_out (string split -m1 -- $mark $text)[1]
end

function _ep_truncate -a text length symbol
    set -g _ep_out $text
    string match -qr -- "(?s)^(?<kept>(?>\X){$length})." $text; and set _ep_out "$kept$symbol"
end

# A key, then pairs of a key and its value. A key that is not among them stands for itself.
function _ep_lookup -a key
    set -g _ep_out $key
    while set -e argv[1]; and set -q argv[2]
        test "$argv[1]" = "$key"; and set _ep_out $argv[2]; and return
        set -e argv[1]
    end
end

function _ep_last_parts -a whole count
    set -g _ep_out $whole
    string match -qr -- "[^/]/(?<tail>([^/]+/){"(math $count - 1)"}[^/]+)/?\z" $whole; and set _ep_out $tail
end

function _ep_hexadecimal -a number
    set -g _ep_out (printf '0x%X' $number)
end

function _ep_decode_url -a encoded
    set -g _ep_out (string replace -a -- '&amp;' %26 $encoded | string replace -a '&apos;' %27 | string unescape --style=url | string collect; or echo)
end

# Milliseconds, then pairs of a unit and its size.
function _ep_format_duration -a left
    set -g _ep_out ''
    set -e argv[1]
    while set -q argv[2]
        if test -n "$_ep_out" -o $left -ge $argv[2]; or not set -q argv[3]
            set _ep_out $_ep_out(math -s0 "floor($left / $argv[2])")$argv[1]
        end
        set left (math $left % $argv[2])
        set -e argv[1..2]
    end
end

function _ep_format_seconds -a milliseconds decimals
    set -l scale (math 10 ^ $decimals)
    set -l rounded (math "floor(($milliseconds * $scale + 500) / 1000)")
    set -g _ep_out (math "floor($rounded / $scale)")
    test $decimals = 0; or set _ep_out $_ep_out.(string sub -s2 (math "$scale + $rounded % $scale"))
end

function _ep_width -a text
    set -g _ep_out (string length --visible -- $text)
end
