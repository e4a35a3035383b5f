{ A property's getter keeps its index. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

var G: TRes;
type TReg = class function GetId(R: TRes): Integer; property Ids[R: TRes]: Integer read GetId; default; end;
function TReg.GetId(R: TRes): Integer; begin Result := Shelf.IndexOf(R); if Result < 0 then Result := Shelf.Add(R); end;
procedure Use(Reg: TReg); var A: TRes; begin A := TRes.Create('a'); A.Tag := Reg.Ids[A]; end;
procedure Subject; var Reg: TReg; begin Reg := TReg.Create; try Use(Reg); finally Reg.Free; end; end;

begin
  Run('Subject', Subject);
end.
