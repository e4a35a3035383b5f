{ The class function makes a descendant that registers itself. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

type TB = class(TRes) class function New: TB; end; TD = class(TB) procedure AfterConstruction; override; end;
class function TB.New: TB; begin Result := Create('b'); end;
procedure TD.AfterConstruction; begin Keep(Self); end;
procedure Subject; var B: TB; begin B := TD.New; B.Work; end;

begin
  Run('Subject', Subject);
end.
