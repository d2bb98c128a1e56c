// Checks exported test vectors against exported tables: the payload, the bits sent, every parity check, and
// the beliefs after each iteration of layered min-sum. It reads codec.vh and codec.hex.
module bench;
    `include "codec.vh"
    parameter LENGTH = CODEC_MAX_LENGTH;
    parameter WORDS = 1;

    reg [7:0] vectors [0:WORDS-1];
    integer beliefs [0:CODEC_MATRIX_COLUMNS-1];
    integer messages [0:CODEC_MESSAGES-1];
    integer columns [0:CODEC_MAX_DEGREE-1];
    integer inputs [0:CODEC_MAX_DEGREE-1];
    integer at, payload, codeword, degree, edges, errors, frames, iterations, accepted;

    function integer in_use(input integer count, input integer base);
        in_use = LENGTH <= base ? 0 : LENGTH - base < count ? LENGTH - base : count;
    endfunction

    function integer saturate(input integer x, input integer limit);
        saturate = x > limit ? limit : x < -limit - 1 ? -limit - 1 : x;
    endfunction

    task compare(input integer word, input integer value);
        if ($signed(vectors[word]) !== value) errors = errors + 1;
    endtask

    task read_check(input integer layer, input integer index);
        integer i, place;
        begin
            degree = 0;
            for (i = 0; i < codec_layer_degree(layer); i = i + 1) begin
                place = codec_circulant_block(codec_layer_first(layer) + i) * CODEC_LIFT +
                    (codec_layer_row(layer) + index + codec_circulant_shift(codec_layer_first(layer) + i)) % CODEC_LIFT;
                if (place < CODEC_SHORTENED_FIRST || place >= CODEC_SHORTENED_FIRST + CODEC_SHORTENED_COUNT) begin
                    columns[degree] = place < CODEC_SHORTENED_FIRST ? place : place - CODEC_SHORTENED_COUNT;
                    degree = degree + 1;
                end
            end
        end
    endtask

    task update_check;
        integer i, j, least, negative, parity, reply;
        begin
            parity = 0;
            for (i = 0; i < degree; i = i + 1) begin
                inputs[i] = saturate(beliefs[columns[i]] - messages[edges + i], 127);
                parity = parity ^ vectors[codeword + columns[i]];
            end
            if (parity !== 0) errors = errors + 1;
            for (i = 0; i < degree; i = i + 1) begin
                least = CODEC_MAGNITUDE_CAP;
                negative = 0;
                for (j = 0; j < degree; j = j + 1)
                    if (j != i) begin
                        if (inputs[j] < 0) negative = !negative;
                        if (inputs[j] < least && -inputs[j] < least) least = inputs[j] < 0 ? -inputs[j] : inputs[j];
                    end
                reply = (least * CODEC_FACTOR + 128) / 256 - CODEC_OFFSET;
                reply = reply < 0 ? 0 : negative ? -reply : reply;
                beliefs[columns[i]] = saturate(inputs[i] + reply, CODEC_BELIEF_LIMIT);
                messages[edges + i] = beliefs[columns[i]] - inputs[i];
            end
            edges = edges + degree;
        end
    endtask

    task check_iteration;
        integer layer, i;
        begin
            edges = 0;
            for (layer = 0; layer < CODEC_LAYERS; layer = layer + 1)
                for (i = 0; i < in_use(codec_layer_count(layer), codec_layer_base(layer)); i = i + 1) begin
                    read_check(layer, i);
                    update_check;
                end
            for (i = 0; i < CODEC_MATRIX_COLUMNS; i = i + 1) compare(at + 1 + i, beliefs[i]);
            at = at + 1 + CODEC_MATRIX_COLUMNS;
            iterations = iterations + 1;
        end
    endtask

    task start_frame;
        integer run, i, found;
        begin
            payload = at + 1;
            codeword = payload + CODEC_PAYLOAD_BITS;
            at = codeword + CODEC_MATRIX_COLUMNS;
            found = 0;
            for (run = 0; run < CODEC_INFORMATION_RUNS; run = run + 1)
                for (i = 0; i < codec_information_run_count(run) && found < CODEC_PAYLOAD_BITS; i = i + 1) begin
                    compare(payload + found, vectors[codeword + codec_information_run_first(run) + i]);
                    found = found + 1;
                end
            for (i = 0; i < CODEC_MATRIX_COLUMNS; i = i + 1) beliefs[i] = 0;
            for (i = 0; i < CODEC_MESSAGES; i = i + 1) messages[i] = 0;
            for (run = 0; run < CODEC_SENT_RUNS; run = run + 1)
                for (i = 0; i < in_use(codec_sent_run_count(run), codec_sent_run_base(run)); i = i + 1) begin
                    compare(at, vectors[codeword + codec_sent_run_first(run) + i]);
                    beliefs[codec_sent_run_first(run) + i] = $signed(vectors[at + LENGTH]);
                    at = at + 1;
                end
            at = at + LENGTH;
        end
    endtask

    initial begin
        $readmemh("codec.hex", vectors);
        {at, errors, frames, iterations, accepted} = 0;
        while (vectors[at] === 1) begin
            start_frame;
            while (vectors[at] === 2) check_iteration;
            accepted = accepted + (vectors[at] === 3);
            at = at + 1;
            frames = frames + 1;
        end
        compare(at, 0);
        $display("%0d frames, %0d accepted, %0d iterations, %0d errors", frames, accepted, iterations, errors);
    end
endmodule
