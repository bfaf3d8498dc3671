#pragma once

// The operations that do a command's work, other than those on collections.

#include "emit/writer.hpp"

namespace esh {

void emitStep(Writer& out, const ir::Op& op, const ir::Assign& assign);
void emitStep(Writer& out, const ir::Op& op, const ir::Unset& unset);
void emitStep(Writer& out, const ir::Op& op, const ir::Check& check);
void emitStep(Writer& out, const ir::Op& op, const ir::CheckText& check);
void emitStep(Writer& out, const ir::Op& op, const ir::Own& own);
void emitStep(Writer& out, const ir::Op& op, const ir::Free& free);
void emitStep(Writer& out, const ir::Op& op, const ir::Drop& drop);
void emitStep(Writer& out, const ir::Op& op, const ir::Keep& keep);
void emitStep(Writer& out, const ir::Op& op, const ir::Pack& pack);
void emitStep(Writer& out, const ir::Op& op, const ir::Compare& compare);
void emitStep(Writer& out, const ir::Op& op, const ir::Request& request);
void emitStep(Writer& out, const ir::Op& op, const ir::LibraryCall& call);
void emitStep(Writer& out, const ir::Op& op, const ir::Call& call);
void emitStep(Writer& out, const ir::Op& op, const ir::Run& run);
void emitStep(Writer& out, const ir::Op& op, const ir::Notice& notice);
void emitStep(Writer& out, const ir::Op& op, const ir::Conclude& conclude);
void emitStep(Writer& out, const ir::Op& op, const ir::ReturnAsStatus& exit);
void emitStep(Writer& out, const ir::Op& op, const ir::Fork& fork);
void emitStep(Writer& out, const ir::Op& op, const ir::Debug& debug);
void emitStep(Writer& out, const ir::Op& op, const ir::Leave& leave);

// The shell function that ${name()} calls.
Code entryOf(Emitter& emitter, std::string_view name);

}  // namespace esh
