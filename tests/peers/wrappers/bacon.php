<?php
// BaconQrCode from Debian, which writes UTF-8 behind an ECI if it is told to.
require "Bacon/BaconQrCode/autoload.php";

use BaconQrCode\Common\ErrorCorrectionLevel;
use BaconQrCode\Encoder\Encoder;

function answer(array $request): array
{
    if ($request["op"] === "hello") {
        return ["protocol" => 1, "name" => "BaconQrCode", "accepts" => ["level"]];
    }
    $level = ErrorCorrectionLevel::valueOf($request["level"]);
    $encoding = preg_match('/[^\x00-\x7f]/', $request["text"]) ? "UTF-8" : "ISO-8859-1";
    try {
        $rows = Encoder::encode($request["text"], $level, $encoding)->getMatrix()->getArray();
    } catch (Throwable $error) {
        return ["id" => $request["id"], "refused" => $error->getMessage()];
    }
    $matrix = array_map(fn ($row) => implode($row->toArray()), $rows->toArray());
    return ["id" => $request["id"], "matrix" => $matrix];
}

while ($line = fgets(STDIN)) {
    echo json_encode(answer(json_decode($line, true))), "\n";
}
