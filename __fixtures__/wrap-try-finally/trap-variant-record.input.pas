{ The fields share their memory. }
program Example;

uses
  SysUtils, Classes, Contnrs, Rig;

procedure Handler;
var R: record case Byte of 0: (A: TRes); 1: (B: TObject); end;
begin
  R.A := TRes.Create('a');
  try
    R.A.Work;
  except
    R.B.Free;
    raise;
  end;
  R.A.Free;
end;

procedure AsNumber;
var R: record case Byte of 0: (A: TRes); 1: (N: PtrInt); end;
begin
  R.A := TRes.Create('a');
  R.N := R.N + 1;
  Step('x');
  R.N := R.N - 1;
  R.A.Free;
end;

procedure Overwritten;
var R: record case Byte of 0: (A: TRes); 1: (N: PtrInt); end; B: TRes;
begin
  R.N := 5;
  B := TRes.Create('b');
  Step(IntToStr(R.N));
  R.A := TRes.Create('a');
  try
    B.Work;
  finally
    R.A.Free;
    B.Free;
  end;
end;

begin
  Run('Handler', Handler);
  Run('AsNumber', AsNumber);
  Run('Overwritten', Overwritten);
end.
