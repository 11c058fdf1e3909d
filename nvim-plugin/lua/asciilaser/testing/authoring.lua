-- Selecting a test, adding a sample, and saving a run as a test.
local notify = require('asciilaser.notify')
local prompts = require('asciilaser.testing.prompts')
local requests = require('asciilaser.testing.requests')

local M = {}

---@type { buf: integer, stdin: string, args: string[] }? The last run that is worth a test.
local last_run

---@param buf integer
---@param name? string Without it, the user chooses from a list.
function M.select(buf, name)
  if name then
    return requests.execute(buf, 'al.selectTest', { test = name })
  end
  local tests = requests.suite(buf).tests
  if #tests == 0 then
    return notify.echo('This program has no tests. :AlAddSample adds one.')
  end
  local function describe(test)
    local label = test.call and test.spelling or ('%s: %s'):format(test.name, test.spelling)
    return test.isSelected and label .. ' (selected)' or label
  end
  vim.ui.select(tests, { prompt = 'Select a test:', format_item = describe }, function(test)
    if test then
      M.select(buf, test.name)
    end
  end)
end

---@param buf integer
---@param arguments table Those of `al.addTest`.
---@param on_added? fun()
local function add(buf, arguments, on_added)
  requests.execute(buf, 'al.addTest', arguments, function(added)
    local file = vim.fs.basename(vim.uri_to_fname(added.uri))
    notify.echo(('Added `%s` to %s.'):format(added.name, file))
    if on_added then
      on_added()
    end
  end)
end

---@param buf integer
---@param wants? string `input` or `arguments`; by default, what the program lacks.
function M.add_sample(buf, wants)
  wants = wants or (requests.suite(buf).needsArguments and 'arguments' or 'input')
  if wants == 'arguments' then
    prompts.arguments(buf, function(args)
      add(buf, { args = args })
    end)
  elseif wants == 'input' then
    prompts.input(function(stdin)
      add(buf, { stdin = stdin })
    end)
  else
    notify.echo(':AlAddSample takes one of input, arguments.')
  end
end

---@param command lsp.Command `al.addTest`
---@param context { bufnr: integer }
function M.on_add_command(command, context)
  local arguments = command.arguments[1]
  if arguments.wants then
    M.add_sample(context.bufnr, arguments.wants)
  else
    add(context.bufnr, arguments)
  end
end

---@param buf integer
---@param run { stdin: string, args: string[] } A run that has finished, and had no test.
---@return boolean is_offered
function M.offer_to_save(buf, run)
  if run.stdin == '' and #run.args == 0 then
    return false
  end
  last_run = { buf = buf, stdin = run.stdin, args = run.args }
  notify.echo(':AlSaveTest saves this run as a test.')
  return true
end

---For when another run begins, so that one which never finishes leaves nothing to save.
function M.forget_last_run()
  last_run = nil
end

---@return boolean
function M.has_run_to_save()
  return last_run ~= nil and vim.api.nvim_buf_is_loaded(last_run.buf)
end

function M.save_last_run()
  if not M.has_run_to_save() then
    return notify.echo('There is no finished run with input or arguments to save.')
  end
  local test = { stdin = last_run.stdin, args = last_run.args, expect = true }
  add(last_run.buf, test, function()
    last_run = nil
  end)
end

return M
