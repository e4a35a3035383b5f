{ A memory manager that counts each run's blocks. A freed block is poisoned and
  not reused, so that any class, the library's too, shows a second Free, a
  virtual call or a write after its death. }
unit RigHeap;
{$mode delphi}

interface

procedure BeginHeapCount;
{ Returns how many blocks allocated since BeginHeapCount are still live. }
function EndHeapCount: Integer;
procedure RecycleFreedBlocks;

implementation

uses
  SysUtils, RigTrace;

type
  PHeader = ^THeader;
  THeader = record
    Seal, Size, RunNumber: PtrUInt;
    NextFreed: PHeader;
  end;

const
  LiveSeal = $4C495645;
  FreedSeal = $44454144;
  Poison = $DD;

var
  Underlying: TMemoryManager;
  RunNumber: PtrUInt;
  LiveBlocks: Integer;
  Freed, FreedBeforeRun: PHeader;
  { The method table of every freed object. }
  Tombstone: array[0..511] of Pointer;

function HeaderOf(Block: Pointer): PHeader;
begin
  Result := PHeader(PByte(Block) - SizeOf(THeader));
end;

{ Blocks allocated before this unit started have no header. }
function IsForeign(Block: Pointer): Boolean;
begin
  Result := (HeaderOf(Block).Seal <> LiveSeal) and (HeaderOf(Block).Seal <> FreedSeal);
end;

function CountedGetMem(Size: PtrUInt): Pointer;
var
  Header: PHeader;
begin
  if Size < SizeOf(Pointer) then
    Size := SizeOf(Pointer);
  Header := Underlying.GetMem(SizeOf(THeader) + Size);
  Header.Seal := LiveSeal;
  Header.Size := Size;
  Header.RunNumber := RunNumber;
  Inc(LiveBlocks);
  Result := PByte(Header) + SizeOf(THeader);
end;

function CountedAllocMem(Size: PtrUInt): Pointer;
begin
  Result := CountedGetMem(Size);
  FillChar(Result^, HeaderOf(Result).Size, 0);
end;

function CountedMemSize(Block: Pointer): PtrUInt;
begin
  if IsForeign(Block) then
    Exit(Underlying.MemSize(Block));
  Result := HeaderOf(Block).Size;
end;

function CountedFreeMem(Block: Pointer): PtrUInt;
var
  Header: PHeader;
begin
  if Block = nil then
    Exit(0);
  if IsForeign(Block) then
    Exit(Underlying.FreeMem(Block));
  Header := HeaderOf(Block);
  Result := Header.Size;
  if Header.Seal = FreedSeal then
  begin
    TraceDefect(dfDoubleFree);
    Exit;
  end;
  if Header.RunNumber = RunNumber then
    Dec(LiveBlocks);
  Header.Seal := FreedSeal;
  Header.NextFreed := Freed;
  Freed := Header;
  FillChar(Block^, Header.Size, Poison);
  PPointer(Block)^ := @Tombstone;
end;

function CountedFreeMemSize(Block: Pointer; Size: PtrUInt): PtrUInt;
begin
  Result := CountedFreeMem(Block);
end;

function CountedReallocMem(var Block: Pointer; Size: PtrUInt): Pointer;
begin
  Result := nil;
  if Size > 0 then
    Result := CountedGetMem(Size);
  if Block <> nil then
  begin
    if CountedMemSize(Block) < Size then
      Size := CountedMemSize(Block);
    Move(Block^, Result^, Size);
    CountedFreeMem(Block);
  end;
  Block := Result;
end;

function WasWrittenTo(Header: PHeader): Boolean;
var
  Block: PByte;
  I: Integer;
begin
  Block := PByte(Header) + SizeOf(THeader);
  for I := SizeOf(Pointer) to Header.Size - 1 do
    if Block[I] <> Poison then
      Exit(True);
  Result := PPointer(Block)^ <> @Tombstone;
end;

procedure BeginHeapCount;
begin
  Inc(RunNumber);
  LiveBlocks := 0;
  FreedBeforeRun := Freed;
end;

function EndHeapCount: Integer;
var
  Header: PHeader;
begin
  Header := Freed;
  while Header <> FreedBeforeRun do
  begin
    if WasWrittenTo(Header) then
      TraceDefect(dfUseAfterFree);
    Header := Header.NextFreed;
  end;
  Result := LiveBlocks;
end;

procedure RecycleFreedBlocks;
var
  Header: PHeader;
begin
  while Freed <> nil do
  begin
    Header := Freed;
    Freed := Header.NextFreed;
    Underlying.FreeMem(Header);
  end;
end;

procedure DestroyFreedObject;
begin
  TraceDefect(dfDoubleFree);
end;

procedure CallFreedObject;
begin
  TraceDefect(dfUseAfterFree);
  raise EInvalidPointer.Create('freed object');
end;

procedure Install;
var
  Counted: TMemoryManager;
  Slot: Integer;
begin
  for Slot := 0 to High(Tombstone) do
    Tombstone[Slot] := @CallFreedObject;
  Move(Pointer(TObject)^, Tombstone, vmtMethodStart);
  Tombstone[vmtDestroy div SizeOf(Pointer)] := @DestroyFreedObject;

  GetMemoryManager(Underlying);
  Counted := Underlying;
  Counted.GetMem := CountedGetMem;
  Counted.AllocMem := CountedAllocMem;
  Counted.MemSize := CountedMemSize;
  Counted.FreeMem := CountedFreeMem;
  Counted.FreeMemSize := CountedFreeMemSize;
  Counted.ReallocMem := CountedReallocMem;
  SetMemoryManager(Counted);
end;

initialization
  // The library creates this on first use, which would look like a leak in that run.
  TEncoding.Default;
  Install;
end.
