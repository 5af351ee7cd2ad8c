-- Edits a file with CRLF and emoji in Neovim, and checks what Neovim's own client then shows.
-- The argument is the path of the language server.

local api = vim.api
local answers = { whole = 0, delta = 0 }
local last_edits, exit_code

local client_id = assert(vim.lsp.start({
  name = 'lexgen',
  cmd = { arg[1] },
  on_exit = function(code) exit_code = code end,
}, { attach = false }))
local client = assert(vim.lsp.get_client_by_id(client_id))

-- Counts the answers by their kind, on their way to Neovim's handlers.
local request = client.request
function client:request(method, params, handler, ...)
  return request(self, method, params, function(failure, result, ...)
    if result and method:find('semanticTokens') then
      local kind = result.edits and 'delta' or 'whole'
      answers[kind], last_edits = answers[kind] + 1, result.edits
    end
    return handler(failure, result, ...)
  end, ...)
end

local function wait_for(what, is_done, describe)
  if not vim.wait(60000, is_done, 10) then
    error(('timed out waiting for %s\n%s'):format(what, describe and describe() or ''), 2)
  end
end

-- Runs `action`, and waits for the semantic tokens that Neovim asks for after it.
local function with_answer(action)
  local before = answers.whole + answers.delta
  action()
  wait_for('semantic tokens', function() return answers.whole + answers.delta > before end)
end

local function open(name, text)
  local file = assert(io.open(name, 'wb'))
  file:write(text)
  file:close()
  local buffer = vim.fn.bufadd(name)
  vim.fn.bufload(buffer)
  with_answer(function() vim.lsp.buf_attach_client(buffer, client_id) end)
  return buffer
end

-- The semantic tokens of a buffer and then its diagnostics, each with the text that it covers.
local function shown(buffer)
  local found = {}
  for number, line in ipairs(api.nvim_buf_get_lines(buffer, 0, -1, true)) do
    for column = 0, #line - 1 do
      for _, token in ipairs(vim.lsp.semantic_tokens.get_at_pos(buffer, number - 1, column) or {}) do
        if token.start_col == column then
          table.insert(found, ('%s[%s]'):format(token.type, line:sub(column + 1, token.end_col)))
        end
      end
    end
  end
  for _, it in ipairs(vim.diagnostic.get(buffer)) do
    local line = api.nvim_buf_get_lines(buffer, it.lnum, it.lnum + 1, false)[1] or ''
    local text = line:sub(it.col + 1, it.end_lnum == it.lnum and it.end_col or -1)
    table.insert(found, ('%d: %s[%s]'):format(it.lnum + 1, it.message, text))
  end
  return table.concat(found, ' ')
end

local function expect(buffer, expected)
  wait_for(expected, function() return shown(buffer) == expected end, function() return shown(buffer) end)
end

local buffer = open('edited.rs', 'let s = "🦀"; x\r\n/* é\r\n😀 */ 1\r\n')
api.nvim_set_current_buf(buffer)
assert(vim.bo.fileformat == 'dos')
local function type_keys(keys)
  with_answer(function() vim.cmd.normal(vim.keycode(keys)) end)
end

local first, comment = 'keyword[let] variable[s] string["🦀"]', 'comment[/* é] comment[😀 */] number[1]'
expect(buffer, first .. ' variable[x] ' .. comment)

-- An edit after an emoji. Its delta has the new token and the two lines of the comment after it, at
-- five numbers each.
type_keys('gg$clfn<Esc>')
expect(buffer, first .. ' keyword[fn] ' .. comment)
assert(#last_edits == 1 and last_edits[1].start == 15 and #last_edits[1].data == 15, vim.inspect(last_edits))

-- An emoji outside a string is an error.
type_keys('A 🎉 y<Esc>')
expect(buffer, first .. ' keyword[fn] variable[y] ' .. comment .. ' 1: unexpected character[🎉]')

-- A new CRLF inside the string splits it, and moves the error.
type_keys('0f"a<CR><Esc>')
expect(buffer, 'keyword[let] variable[s] string["] string[🦀"] keyword[fn] variable[y] ' .. comment
  .. ' 2: unexpected character[🎉]')

-- The CRLF and the error go again, and the comment loses its opener.
type_keys('gggJ$F🎉xj0xx')
expect(buffer, first .. ' keyword[fn] variable[y] variable[é] number[1] 3: unexpected character[😀]')

-- After random edits, the buffer shows the same as a copy that the server has just opened.
math.randomseed(1)
local pieces = { { '' }, { '🦀' }, { '', '' }, { '"é', '😀"' }, { '/* a */' }, { ' fn ' }, { '2.5', 'z ' } }
for round = 1, 12 do
  with_answer(function()
    for _ = 1, 3 do
      local row = math.random(api.nvim_buf_line_count(buffer)) - 1
      local line = api.nvim_buf_get_lines(buffer, row, row + 1, true)[1]
      local character = math.random(0, vim.fn.strchars(line))
      local from = vim.str_byteindex(line, 'utf-32', character, false)
      local to = vim.str_byteindex(line, 'utf-32', character + math.random(0, 1), false)
      api.nvim_buf_set_text(buffer, row, from, row, to, pieces[math.random(#pieces)])
    end
  end)
  local text = table.concat(api.nvim_buf_get_lines(buffer, 0, -1, true), '\r\n') .. '\r\n'
  local copy = open(('copy%d.rs'):format(round), text)
  wait_for('the same as in a copy', function() return shown(copy) ~= '' and shown(buffer) == shown(copy) end,
    function() return shown(buffer) .. '\n' .. shown(copy) end)
end
assert(answers.whole == 13 and answers.delta >= 16, vim.inspect(answers))

client:stop()
wait_for('the server to exit', function() return exit_code ~= nil end)
assert(exit_code == 0, 'the server exited with ' .. exit_code)
print('all checks passed')
