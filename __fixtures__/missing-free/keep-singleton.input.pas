{ Create returns the same instance each time. }
unit U;
interface
uses Windows, SysUtils, Classes, Contnrs, Graphics, System.JSON, Vendor;
implementation
type
  TSingle = class
    class function NewInstance: TObject; override;
    procedure Work;
  end;
var One: TObject;
class function TSingle.NewInstance: TObject;
begin
  if One = nil then One := inherited NewInstance;
  Result := One;
end;
procedure TSingle.Work;
begin
  StrToInt('a');
end;
procedure M4;
var B: TSingle;
begin
  B := TSingle.Create;
  B.Work;
end;
end.
