{ The function may return an object that it only found. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

function Obtain(const A: array of TRes): TRes; var R: TRes; begin for R in A do if R.Tag = 0 then Exit(R); Result := TRes.Create('a'); end;
procedure Subject; var S: TRes; begin S := Obtain([SharedRes]); S.Work; end;

begin
  Run('Subject', Subject);
end.
