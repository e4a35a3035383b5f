{ Each record or array is nil throughout before its try. }
program Example;

uses
  SysUtils, Classes, Contnrs, Rig;

procedure Filled;
var R: record A, B: TRes; end;
begin
  FillChar(R, SizeOf(R), 0);
  try
    R.A := TRes.Create('a');
    R.B := TRes.Create('b');
  finally
    R.B.Free; R.A.Free;
  end;
end;

procedure Dynamic;
var R: array of TRes;
begin
  SetLength(R, 2);
  try
    R[0] := TRes.Create('a');
    R[1] := TRes.Create('b');
  finally
    R[1].Free; R[0].Free;
  end;
end;

procedure InLoop;
var R: array[0..1] of TRes; I: Integer;
begin
  for I := 0 to 1 do R[I] := nil;
  try
    R[0] := TRes.Create('a');
    R[1] := TRes.Create('b');
  finally
    R[1].Free;
    R[0].Free;
  end;
end;

procedure FromFirst;
var R: array[0..1] of TRes;
begin
  FillChar(R[0], 2 * SizeOf(Pointer), 0);
  try
    R[0] := TRes.Create('a');
    R[1] := TRes.Create('b');
  finally
    R[1].Free;
    R[0].Free;
  end;
end;

procedure Initialised;
var R: array[0..1] of TRes = (nil, nil);
begin
  try
    R[0] := TRes.Create('a');
    R[1] := TRes.Create('b');
  finally
    R[1].Free;
    R[0].Free;
  end;
end;

begin
  Run('Filled', Filled);
  Run('Dynamic', Dynamic);
  Run('InLoop', InLoop);
  Run('FromFirst', FromFirst);
  Run('Initialised', Initialised);
end.
